package io.polarlane.bench;

import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Takes the fastest pair that a {@link ThresholdSearch} finds, and confirms it on fresh frames. Thread-safe. */
public final class Tuner {
    private static final int MAX_CONFIRMATIONS = 3;
    private static final Duration TIME_PER_PAIR = Duration.ofMillis(300);
    private static final int BATCH = 256;
    private static final double USUAL_FER = 0.01;
    private static final StopRule ROUGH_FER = new StopRule(30, 3000, Duration.ofSeconds(5));

    /**
     * The thresholds, and how they did on frames that the search never saw.
     *
     * @param confirmation the fresh frames, with the baseline as first decoder and the tuned one as second
     * @param tallies of those two decoders
     * @param speedup over the baseline, on one thread
     * @param confirmed whether the whole 95% interval of the loss lies within the budget
     * @param attempts how many pairs were put to fresh frames, this one included
     */
    public record Result(Experiment confirmation, List<Tally> tallies, double speedup, boolean confirmed,
            int attempts) {
        /** The tuned decoder. */
        public DecoderOptions options() {
            return confirmation.decoders().getLast();
        }

        /** What it lost on the fresh frames. */
        public Loss loss() {
            return Loss.of(tallies.getLast());
        }
    }

    private final ThresholdSearch search;
    private final SpeedMeter meter;

    /** A tuner that waits at most {@code maxWarmUp} for a steady speed before it times the pairs. */
    public Tuner(ThresholdSearch search, Duration maxWarmUp) {
        this.search = search;
        meter = new SpeedMeter().withTime(TIME_PER_PAIR).withMaxWarmUp(maxWarmUp);
    }

    /** The Eb/N0, to a quarter of a dB, at which a decoder's frame error rate falls to about 1e-2. */
    public static double usualEbN0(
            DoubleFunction<Code> codeAt, Channel.Kind kind, DecoderOptions decoder, long seed, int threads) {
        double low = -4;
        for (double step = 16; step >= 0.25; step /= 2) {
            Experiment point =
                    new Experiment(codeAt.apply(low + step), new Channel(kind, low + step), seed, List.of(decoder));
            low += simulate(point, ROUGH_FER, threads, _ -> {}).getFirst().fer() >= USUAL_FER ? step : 0;
        }
        return low;
    }

    /** Searches, times and confirms. A pair that fresh frames do not confirm is loosened and tried on others. */
    public Result run(DoubleConsumer progress) {
        return confirm(search.run(done -> progress.accept(0.3 * done)), progress);
    }

    /** The same for {@code ascl}, whose screen is searched too. Both it and the baseline are timed in batches. */
    public Result runAdaptive(DoubleConsumer progress) {
        return confirm(List.of(search.screened(done -> progress.accept(0.3 * done))), progress);
    }

    private Result confirm(List<DecoderOptions> pairs, DoubleConsumer progress) {
        List<Double> speedups = speedups(pairs, done -> progress.accept(0.3 + 0.1 * done));
        int fastest = IntStream.range(0, pairs.size()).boxed().max(Comparator.comparing(speedups::get)).orElseThrow();
        DecoderOptions pair = pairs.get(fastest);
        for (int attempt = 1; ; attempt++) {
            Experiment fresh = withBaseline(List.of(pair), search.baseline().seed() + attempt);
            List<Tally> tallies =
                    simulate(fresh, search.stop(), search.threads(), done -> progress.accept(0.4 + 0.6 * done));
            Loss loss = Loss.of(tallies.getLast());
            boolean confirmed = loss.netInterval().high() <= search.budget();
            if (confirmed || attempt == MAX_CONFIRMATIONS || !looserCouldPass(loss)) {
                double speedup = attempt == 1 ? speedups.get(fastest) : speedups(List.of(pair), _ -> {}).getFirst();
                return new Result(fresh, tallies, speedup, confirmed, attempt);
            }
            pair = ThresholdSearch.loosen(pair);
        }
    }

    private static List<Tally> simulate(Experiment point, StopRule stop, int threads, DoubleConsumer progress) {
        return new Simulation(List.of(), _ -> point).stop(stop).runner(FrameRunner.threads(threads))
                .observer(Duration.ZERO, (_, done) -> progress.accept(done)).resume(CurvePoint.start(point)).tallies();
    }

    /** With too few errors, not even a pair that loses nothing would be confirmed. */
    private boolean looserCouldPass(Loss loss) {
        return loss.net() > search.budget()
                || new Loss(loss.frames(), loss.baselineErrors(), 0, 0).netInterval().high() <= search.budget();
    }

    private List<Double> speedups(List<DecoderOptions> pairs, DoubleConsumer progress) {
        int batch = pairs.getFirst().name().equals("ascl") ? BATCH : 1;
        List<Timing> timings =
                meter.withBatch(batch).run(withBaseline(pairs, search.baseline().seed()), progress).timings();
        return timings.stream().skip(1).map(timing -> timings.getFirst().meanNanos() / timing.meanNanos()).toList();
    }

    private Experiment withBaseline(List<DecoderOptions> pairs, long seed) {
        Experiment baseline = search.baseline();
        List<DecoderOptions> decoders = new ArrayList<>(baseline.decoders());
        decoders.addAll(pairs);
        return new Experiment(baseline.code(), baseline.channel(), seed, decoders);
    }
}
