package io.polarlane.cluster;

import java.time.Duration;
import java.util.List;

/** Sizes one point's tasks from the speed of its last ones. No count depends on the sizes. */
final class Pace {
    /** Tasks start at one batch and grow by at most this factor, so a point that ends early wastes little. */
    private static final int MAX_GROWTH = 8;
    /** Bounds a task's result, should every batch have an error. */
    private static final long MAX_BATCHES = 1 << 14;

    private final Duration taskTime;
    private final int batchFrames;
    private long batches = 1;

    Pace(Duration taskTime, int batchFrames) {
        this.taskTime = taskTime;
        this.batchFrames = batchFrames;
    }

    /** The most batches in each of the next tasks. */
    long batches() {
        return batches;
    }

    /** Takes note that {@code slices} took {@code nanos} together. */
    void observe(List<Slice> slices, long nanos) {
        double done = (double) (slices.getLast().end() - slices.getFirst().first()) / batchFrames;
        long fitting = (long) (done * taskTime.toNanos() / Math.max(1, nanos));
        batches = Math.clamp(fitting, 1, Math.min(MAX_BATCHES, MAX_GROWTH * batches));
    }
}
