package io.polarlane.bench;

import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.PackedHistogram;

/** One decoder's speed at one point of a benchmark. It no longer changes once a caller has it. */
public final class Timing {
    private final List<Histogram> intervals = new ArrayList<>();
    private long frames;
    private long busyNanos;
    private long threadNanos;
    private long wallNanos;
    private long bytes;

    Timing() {}

    /** Adds one turn: a slice on each thread. */
    void add(List<Stopwatch.Slice> slices) {
        long origin = slices.getFirst().start();
        long earliest = 0;
        long latest = 0;
        for (Stopwatch.Slice slice : slices) {
            frames += slice.frames();
            busyNanos += slice.busy();
            threadNanos += slice.end() - slice.start();
            bytes += slice.bytes();
            earliest = Math.min(earliest, slice.start() - origin);
            latest = Math.max(latest, slice.end() - origin);
        }
        wallNanos += latest - earliest;
    }

    void addInterval(Histogram latencies) {
        intervals.add(latencies);
    }

    long wallNanos() {
        return wallNanos;
    }

    /** The number of frames timed, over all threads. */
    public long frames() {
        return frames;
    }

    /** The mean time that one thread spent decoding a frame. It leaves out any queueing. */
    public double meanNanos() {
        return (double) busyNanos / frames;
    }

    /** Frames a second that all threads together can decode. Threads count only as far as they really overlapped. */
    public double framesPerSecond() {
        return 1e9 / meanNanos() * threadNanos / wallNanos;
    }

    /** Heap bytes allocated for each frame. */
    public double bytesPerFrame() {
        return (double) bytes / frames;
    }

    /** A new histogram of every frame's latency, in nanoseconds. */
    public Histogram latencies() {
        Histogram all = newHistogram();
        intervals.forEach(all::add);
        return all;
    }

    /** Copies of the latencies in successive parts of the run, with their start and end times. */
    public List<Histogram> intervals() {
        return intervals.stream().map(Histogram::copy).toList();
    }

    static Histogram newHistogram() {
        return new PackedHistogram(Stopwatch.MAX_LATENCY, Stopwatch.SIGNIFICANT_DIGITS);
    }
}
