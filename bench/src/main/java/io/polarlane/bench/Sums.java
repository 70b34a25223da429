package io.polarlane.bench;

import io.polarlane.bench.Stopwatch.Slice;
import java.io.Serializable;
import java.util.List;

/**
 * The totals of some turns, over all threads. Times are in nanoseconds.
 *
 * @param busy in the calls
 * @param running the part of that in which the threads ran
 * @param thread from each thread's start to its end, with any wait for a call to be due
 * @param stalled the part of that in which the threads did not run
 * @param wall from each turn's first start to its last end
 * @param bytes allocated
 */
record Sums(long frames, long busy, double running, long thread, long stalled, long wall, long bytes)
        implements Serializable {
    static final Sums NONE = new Sums(0, 0, 0, 0, 0, 0, 0);

    /** One turn: a slice on each thread. */
    static Sums of(List<Slice> slices) {
        long origin = slices.getFirst().start();
        long earliest = 0;
        long latest = 0;
        Sums sums = NONE;
        for (Slice slice : slices) {
            long thread = slice.end() - slice.start();
            double running = slice.busy() * (1 - (double) slice.stalled() / Math.max(1, thread));
            sums = sums.plus(
                    new Sums(slice.frames(), slice.busy(), running, thread, slice.stalled(), 0, slice.bytes()));
            earliest = Math.min(earliest, slice.start() - origin);
            latest = Math.max(latest, slice.end() - origin);
        }
        return sums.plus(new Sums(0, 0, 0, 0, 0, latest - earliest, 0));
    }

    Sums plus(Sums other) {
        return new Sums(frames + other.frames, busy + other.busy, running + other.running, thread + other.thread,
                stalled + other.stalled, wall + other.wall, bytes + other.bytes);
    }
}
