package io.polarlane.bench;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/**
 * What the calls themselves need: each one's least time over its repeats, in nanoseconds. The machine only ever adds
 * to a time, and seldom to the same call in every pass.
 *
 * @param histogram has a count for each call; it is not changed
 * @param nanos the sum of the times
 * @param frames in those calls
 * @param slowest the slowest first
 */
record OwnTimes(Histogram histogram, double nanos, long frames, List<Slow> slowest) implements Serializable {
    static final int SLOWEST = 100;
    static final OwnTimes NONE = new OwnTimes(Timing.newHistogram(), 0, 0, List.of());

    private static final Comparator<Slow> QUICKEST_FIRST = Comparator.comparingDouble(Slow::nanos);

    /** A call, by the index of its first frame in the experiment. */
    record Slow(long frame, double nanos) implements Serializable {}

    /** Those of a pool that begins at this frame of the experiment. */
    static OwnTimes of(float[] least, Pass pass, long firstFrame) {
        Histogram histogram = Timing.newHistogram();
        PriorityQueue<Slow> slowest = new PriorityQueue<>(QUICKEST_FIRST);
        double nanos = 0;
        for (int call = 0; call < least.length; call++) {
            histogram.recordValue(Math.min((long) least[call], Stopwatch.MAX_LATENCY));
            nanos += least[call];
            if (slowest.size() < SLOWEST || least[call] > slowest.element().nanos()) {
                slowest.add(new Slow(firstFrame + pass.firstFrame(call), least[call]));
            }
            if (slowest.size() > SLOWEST) {
                slowest.remove();
            }
        }
        return new OwnTimes(histogram, nanos, pass.frames(), ranked(new ArrayList<>(slowest), List.of()));
    }

    /** With another pool's, or with another JVM's of the same frames. */
    OwnTimes plus(OwnTimes other) {
        return new OwnTimes(Timing.sum(List.of(histogram, other.histogram)), nanos + other.nanos,
                frames + other.frames, ranked(slowest, other.slowest));
    }

    private static List<Slow> ranked(List<Slow> some, List<Slow> more) {
        Set<Long> seen = new HashSet<>();
        return Stream.concat(some.stream(), more.stream()).sorted(QUICKEST_FIRST.reversed())
                .filter(slow -> seen.add(slow.frame())).limit(SLOWEST).toList();
    }
}
