package io.polarlane.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** One task's frames: from {@code first} up to but not including {@code end}. */
record Slice(long first, long end) implements Serializable {
    /**
     * Cuts the next frames into at most {@code count} slices of at most {@code maxBatches} batches each. The last
     * frames of a run are shared evenly. Every cut lies at a multiple of {@code batchFrames}.
     */
    static List<Slice> cut(long first, long end, int batchFrames, int count, long maxBatches) {
        long batchesLeft = Math.ceilDiv(end, batchFrames) - first / batchFrames;
        long frames = Math.min(maxBatches, Math.ceilDiv(batchesLeft, count)) * batchFrames;
        List<Slice> slices = new ArrayList<>();
        for (long next = first; next < end && slices.size() < count; next = slices.getLast().end()) {
            slices.add(new Slice(next, next + Math.min(end - next, frames - next % batchFrames)));
        }
        return slices;
    }
}
