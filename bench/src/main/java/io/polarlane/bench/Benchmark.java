package io.polarlane.bench;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;

/**
 * A {@link SpeedMeter} for single frames of floats. Immutable, but two runs at once would disturb each other.
 *
 * @param time about how long each decoder is timed
 * @param maxWarmUp the longest wait for a steady speed
 * @param threads how many threads decode at once, each with its own decoder
 * @param rate frames a second that arrive, over all threads; 0 decodes them back to back
 * @param frames the pool's size; if empty, {@link FramePool#defaultSize}, or fewer where the decoders are slow
 * @deprecated Use {@link SpeedMeter}, which this calls.
 */
@Deprecated
public record Benchmark(Duration time, Duration maxWarmUp, int threads, double rate, OptionalInt frames) {
    /**
     * One point's results, with a tally and a timing for each decoder.
     *
     * @param tallies from one pass over the pool
     * @param timings from whole passes over the pool
     * @param steady whether the warm-up ended because the speed was steady
     */
    public record Result(List<Tally> tallies, List<Timing> timings, boolean steady) {}

    /** Checks the ranges. */
    public Benchmark {
        meter(time, maxWarmUp, threads, rate);
    }

    /** Warms up, counts errors, and times. {@code progress} hears the share that is done, between turns. */
    public Result run(Experiment experiment, DoubleConsumer progress) {
        SpeedMeter meter = meter(time, maxWarmUp, threads, rate);
        SpeedReport report = (frames.isEmpty() ? meter : meter.withFrames(frames.getAsInt())).run(experiment, progress);
        return new Result(report.counts().stream().map(Counts::tally).toList(), report.timings(), report.steady());
    }

    private static SpeedMeter meter(Duration time, Duration maxWarmUp, int threads, double rate) {
        return new SpeedMeter().withThreads(threads).withTime(time).withMaxWarmUp(maxWarmUp).withRate(rate);
    }
}
