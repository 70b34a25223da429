package io.polarlane.bench;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;

/**
 * Measures the throughput and latency of several decoders on one pool of frames. Immutable, but two runs at once would
 * disturb each other.
 *
 * @param time how long each decoder is timed
 * @param maxWarmUp the longest wait for a steady speed
 * @param threads how many threads decode at once, each with its own decoder
 * @param rate frames a second that arrive, over all threads; 0 decodes them back to back
 * @param frames the pool's size; if empty, {@link FramePool#defaultSize}, or fewer where the decoders are slow
 */
public record Benchmark(Duration time, Duration maxWarmUp, int threads, double rate, OptionalInt frames) {
    /** The pass that counts errors ends the pool after this long, unless its size was given. */
    private static final Duration MAX_COUNTING = Duration.ofSeconds(5);
    /** Counting meets rare branches for the first time, and their methods are then compiled again. */
    private static final Duration MAX_SETTLING = Duration.ofSeconds(4);
    private static final int INTERVALS = 20;

    /**
     * One point's results, with a tally and a timing for each decoder.
     *
     * @param tallies from one pass over the pool
     * @param timings from cycling through the pool
     * @param steady whether the warm-up ended because the speed was steady
     */
    public record Result(List<Tally> tallies, List<Timing> timings, boolean steady) {}

    /** Checks the ranges. */
    public Benchmark {
        Workers.check(threads);
        if (!time.isPositive() || maxWarmUp.isNegative()) {
            throw new IllegalArgumentException("the time to measure must be above 0, and the warm-up 0 or more");
        }
        if (rate != 0 && !(rate >= 1e-3 && rate <= 1e12)) {
            throw new IllegalArgumentException("the rate " + rate + " is out of range; give frames a second, from"
                    + " 0.001 to 1e12");
        }
    }

    /** Warms up, counts errors, and times. {@code progress} hears the share that is done, between slices. */
    public Result run(Experiment experiment, DoubleConsumer progress) {
        FramePool pool = new FramePool(experiment, frames.orElse(FramePool.defaultSize(experiment.code())));
        try (Race race = new Race(experiment, threads)) {
            // At high SNR a long list is rare, and its kernels would take minutes of such frames to get compiled.
            WarmUp.run(race, pool.weakened(), maxWarmUp.dividedBy(2), done -> progress.accept(0.1 * done));
            WarmUp.run(race, pool, maxWarmUp.dividedBy(2), done -> progress.accept(0.1 + 0.15 * done));
            StopRule stop = new StopRule(
                    Long.MAX_VALUE, pool.size(), frames.isPresent() ? StopRule.FOREVER : MAX_COUNTING);
            List<Tally> tallies = new Simulator(BatchRunner.threads(threads)).run(experiment, stop,
                    totals -> progress.accept(0.25 + 0.1 * stop.progress(totals, Duration.ZERO)));
            int counted = (int) tallies.getFirst().frames();
            FramePool timed = counted == pool.size() ? pool : new FramePool(experiment, counted);
            // Moves the pool and the decoders out of the young generation now, and not during a timed frame.
            System.gc();
            Duration settling = maxWarmUp.compareTo(MAX_SETTLING) < 0 ? maxWarmUp : MAX_SETTLING;
            boolean steady = WarmUp.run(race, timed, settling, done -> progress.accept(0.35 + 0.05 * done));
            if (rate != 0 && settling.isPositive()) {
                // The loop that waits for arrivals has to be compiled too.
                race.run(timed, Math.ceilDiv(settling.toNanos(), 8L * race.decoders()), rate, 0, _ -> {});
            }
            List<Timing> timings =
                    race.run(timed, time.toNanos(), rate, INTERVALS, done -> progress.accept(0.4 + 0.6 * done));
            return new Result(tallies, timings, steady);
        }
    }
}
