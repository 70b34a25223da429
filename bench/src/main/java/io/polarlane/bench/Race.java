package io.polarlane.bench;

import io.polarlane.DecoderOptions;
import io.polarlane.DecoderOptions.Arithmetic;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** An experiment's decoders taking turns in short slices, so that a change in the machine's speed hits all alike. */
final class Race implements AutoCloseable {
    private static final long SLICE_NANOS = 25_000_000;

    private final List<DecoderOptions> options;
    private final Workers workers;
    /** By thread, then by decoder. Each thread makes its own, so that no two share a cache line. */
    private final Stopwatch[][] watches;

    Race(Experiment experiment, int threads) {
        options = experiment.decoders();
        workers = new Workers(threads);
        watches = new Stopwatch[threads][];
        try {
            workers.runOnEach(thread -> watches[thread] = experiment.newDecoders().stream()
                    .map(decoder -> new Stopwatch(decoder, experiment.code().payloadLength()))
                    .toArray(Stopwatch[]::new));
        } catch (RuntimeException e) {
            workers.close();
            throw e;
        }
    }

    int decoders() {
        return watches[0].length;
    }

    /** Whether a fast decoder allocated. Some kernel that it seldom runs is then still waiting to be compiled. */
    boolean stillBoxes(List<Timing> timings) {
        return IntStream.range(0, decoders()).anyMatch(
                i -> options.get(i).arithmetic() == Arithmetic.FAST && timings.get(i).bytesPerFrame() > 0);
    }

    /** CPU time that the decoding threads have used. */
    long cpuNanos() {
        return workers.cpuNanos();
    }

    /**
     * Gives each decoder {@code nanos} of time.
     *
     * @param rate frames a second over all threads, or 0 for back to back
     * @param intervals how many histograms to keep of each decoder; 0 for none
     */
    List<Timing> run(FramePool pool, long nanos, double rate, int intervals, DoubleConsumer progress) {
        for (int thread = 0; thread < watches.length; thread++) {
            for (Stopwatch watch : watches[thread]) {
                watch.restart((int) ((long) pool.size() * thread / watches.length));
            }
        }
        double period = rate == 0 ? 0 : 1e9 * watches.length / rate;
        List<Timing> timings = Stream.generate(Timing::new).limit(decoders()).toList();
        int rounds = Math.clamp(Math.ceilDiv(nanos, SLICE_NANOS), 1, Integer.MAX_VALUE);
        long slice = Math.ceilDiv(nanos, rounds);
        long intervalStart = System.currentTimeMillis();
        for (long round = 1; round <= rounds; round++) {
            for (int decoder = 0; decoder < decoders(); decoder++) {
                // A decoder whose frames outlast a slice sits out until the others have had as much time.
                if (timings.get(decoder).wallNanos() < round * slice) {
                    timings.get(decoder).add(turn(decoder, pool, slice, period));
                }
            }
            if (round * intervals / rounds > (round - 1) * intervals / rounds) {
                intervalStart = closeInterval(timings, intervalStart);
            }
            progress.accept((double) round / rounds);
        }
        return timings;
    }

    private List<Stopwatch.Slice> turn(int decoder, FramePool pool, long slice, double period) {
        Stopwatch.Slice[] slices = new Stopwatch.Slice[watches.length];
        workers.runOnEach(thread -> slices[thread] = watches[thread][decoder].run(pool, slice, period));
        return Arrays.asList(slices);
    }

    private long closeInterval(List<Timing> timings, long startMillis) {
        long endMillis = System.currentTimeMillis();
        for (int decoder = 0; decoder < decoders(); decoder++) {
            Histogram interval = Timing.newHistogram();
            for (Stopwatch[] ofThread : watches) {
                interval.add(ofThread[decoder].latencies());
                ofThread[decoder].latencies().reset();
            }
            interval.setStartTimeStamp(startMillis);
            interval.setEndTimeStamp(endMillis);
            timings.get(decoder).addInterval(interval);
        }
        return endMillis;
    }

    @Override
    public void close() {
        workers.close();
    }
}
