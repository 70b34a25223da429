package io.polarlane.internal.decoder.lockstep;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;

import io.polarlane.internal.decoder.lockstep.kernel.Branches;
import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.simd.Kernel;
import java.util.Arrays;

/**
 * The textbook's {@link Lanes#choose}: wherever more than L branches are on offer, all of them are sorted. A key holds
 * a branch's metric, then whether it is the less likely one, then its lane, so ties fall as in the tuned selection.
 */
final class FullSort {
    private static final int LANE_BITS = 12;
    private static final int LANE = (1 << LANE_BITS) - 1;
    private static final int OTHER = 1 << LANE_BITS;
    private static final int METRIC_SHIFT = LANE_BITS + 1;

    private final Buffers buffers;
    private final Lanes lanes;
    private final short[] metrics;
    private final short[] others;
    private final int[] keys;
    private final Kernel sort;

    FullSort(Buffers buffers, Lanes lanes) {
        this.buffers = buffers;
        this.lanes = lanes;
        metrics = new short[Buffers.padded(buffers.listSize)];
        others = new short[metrics.length];
        keys = new int[Integer.highestOneBit(4 * buffers.listSize - 1)];
        sort = lanes.sorter(keys);
    }

    /** Marks the survivors, and tells whether the list changes. */
    boolean choose() {
        int paths = buffers.paths;
        if (2 * paths <= buffers.listSize) {
            return lanes.choose(NEVER);
        }
        lanes.read(Lanes.METRIC, metrics);
        lanes.read(Lanes.OTHER, others);
        for (int lane = 0; lane < paths; lane++) {
            keys[lane] = (metrics[lane] << METRIC_SHIFT) | lane;
            keys[paths + lane] = (others[lane] << METRIC_SHIFT) | OTHER | lane;
        }
        Arrays.fill(keys, 2 * paths, keys.length, Integer.MAX_VALUE);
        Kernel.call(sort, 0);
        buffers.survivors.selections++;
        // Saturated branches cannot be taken, and where all are, every path goes on.
        int taken = buffers.listSize;
        while (taken > 0 && keys[taken - 1] >>> METRIC_SHIFT == NEVER) {
            taken--;
        }
        return taken > 0 && mark(taken);
    }

    private boolean mark(int taken) {
        Branches survivors = buffers.survivors;
        Arrays.fill(survivors.likelier, 0);
        Arrays.fill(survivors.others, 0);
        int otherCount = 0;
        for (int i = 0; i < taken; i++) {
            int lane = keys[i] & LANE;
            long isOther = ((long) keys[i] >>> LANE_BITS) & 1;
            survivors.likelier[lane >>> 6] |= (1 - isOther) << lane;
            survivors.others[lane >>> 6] |= isOther << lane;
            otherCount += (int) isOther;
        }
        survivors.otherCount = otherCount;
        survivors.likelierCount = taken - otherCount;
        return otherCount > 0 || taken < buffers.paths;
    }
}
