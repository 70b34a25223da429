package io.polarlane.bench;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.PackedHistogram;

/** One decoder's speed at one point of a benchmark. Immutable. */
public final class Timing {
    /** A stretch of a race in which every runner did the same share of its work. */
    record Round(Sums sums, Histogram latencies) implements Serializable {
        Round plus(Round next) {
            return new Round(sums.plus(next.sums), sum(List.of(latencies, next.latencies)));
        }
    }

    /** All that was recorded, in a form that can leave a JVM. {@code pass} counts the frames of all pools. */
    record Data(Pass pass, List<Round> rounds, OwnTimes own) implements Serializable {
        /** With the next pool's. Without {@code newRound} its one round lengthens the last. */
        Data then(Data pool, boolean newRound) {
            List<Round> all = new ArrayList<>(rounds);
            all.addAll(newRound ? pool.rounds : List.of(all.removeLast().plus(pool.rounds.getFirst())));
            return new Data(new Pass(pass.frames() + pool.pass.frames(), pass.batch()), all, own.plus(pool.own));
        }

        /** With another JVM's of the same frames. */
        Data and(Data fork) {
            return new Data(pass, Stream.concat(rounds.stream(), fork.rounds.stream()).toList(), own.plus(fork.own));
        }
    }

    private final Data data;
    private final Sums total;

    Timing(Data data) {
        this.data = data;
        total = data.rounds().stream().map(Round::sums).reduce(Sums.NONE, Sums::plus);
    }

    Data data() {
        return data;
    }

    Pass pass() {
        return data.pass();
    }

    /** The number of frames timed, over all threads: a multiple of the number of different frames. */
    public long frames() {
        return total.frames();
    }

    /** The number of calls timed, over all threads. */
    public long calls() {
        return data.rounds().stream().mapToLong(round -> round.latencies().getTotalCount()).sum();
    }

    /** The mean time that one thread spent decoding a frame. It leaves out any queueing. */
    public double meanNanos() {
        return (double) total.busy() / total.frames();
    }

    /** The same without the time in which the thread was stalled. Speeds are compared by this. */
    double cpuNanos() {
        return cpuNanos(total);
    }

    /** {@link #cpuNanos} in each round. */
    double[] roundCpuNanos() {
        return data.rounds().stream().mapToDouble(round -> cpuNanos(round.sums())).toArray();
    }

    private double cpuNanos(Sums sums) {
        return (waits() ? sums.busy() : sums.running()) / sums.frames();
    }

    /** Whether the calls wait for a device or other threads: even at their quickest, their thread mostly sleeps. */
    boolean waits() {
        return ownMeanNanos() > 2 * total.running() / total.frames();
    }

    /** The share of the timed time in which the thread did not run. It is NaN where that cannot be told. */
    double stalledShare() {
        return Clock.SEES_STALLS && !waits() ? (double) total.stalled() / total.thread() : Double.NaN;
    }

    double ownMeanNanos() {
        return data.own().nanos() / data.own().frames();
    }

    /** Frames a second that all threads together can decode. Threads count only as far as they really overlapped. */
    public double framesPerSecond() {
        return 1e9 * total.frames() / total.busy() * total.thread() / total.wall();
    }

    /** Heap bytes allocated for each frame. */
    public double bytesPerFrame() {
        return (double) total.bytes() / total.frames();
    }

    /**
     * The latency within which this percentage of calls was done, or nothing if the samples cannot carry it. Three
     * calls must be expected beyond it. Above the median they must be on different frames, since timing a small pool
     * again and again never meets the rare frames that are slow.
     *
     * @param percentile from 50 up to but not including 100
     */
    public OptionalDouble percentileNanos(double percentile) {
        if (!(percentile >= 50 && percentile < 100)) {
            throw new IllegalArgumentException("there is no percentile " + percentile + " here; use 50 to below 100");
        }
        return Percentiles.isKnown(this, percentile)
                ? OptionalDouble.of((double) latencies().getValueAtPercentile(percentile)) : OptionalDouble.empty();
    }

    /** A new histogram of every call's latency, in nanoseconds. */
    public Histogram latencies() {
        return sum(data.rounds().stream().map(Round::latencies).toList());
    }

    /** A new histogram of what the decoder itself needs: each call's least time over its repeats, in nanoseconds. */
    public Histogram ownLatencies() {
        return data.own().histogram().copy();
    }

    /** The hundred calls with the longest such times, the slowest first, each as the index of its first frame. */
    public List<Long> slowestFrames() {
        return data.own().slowest().stream().map(OwnTimes.Slow::frame).toList();
    }

    /** Copies of the latencies in successive rounds of the run, with their start and end times. */
    public List<Histogram> intervals() {
        return data.rounds().stream().map(round -> round.latencies().copy()).toList();
    }

    static Histogram newHistogram() {
        return new PackedHistogram(Stopwatch.MAX_LATENCY, Stopwatch.SIGNIFICANT_DIGITS);
    }

    static Histogram sum(List<Histogram> parts) {
        Histogram all = newHistogram();
        parts.forEach(all::add);
        return all;
    }
}
