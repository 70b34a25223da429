package io.polarlane.internal.decoder.lockstep.kernel;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.FLIP;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.METRIC;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.OTHER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.PARTIAL_SUMS;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.WEAKEST_COST;

import io.polarlane.internal.code.Bits;
import java.util.Arrays;

/** {@link Lanes#choose} and {@link Lanes#compact} in plain Java. */
final class ScalarFork {
    private final Buffers buffers;
    private final short[][] rows;
    private final Branches survivors;
    private final Branches withTies;
    private final int[] laneMap;
    private short[] spare;

    ScalarFork(Buffers buffers, short[][] rows) {
        this.buffers = buffers;
        this.rows = rows;
        survivors = buffers.survivors;
        withTies = new Branches(buffers.listSize);
        laneMap = new int[buffers.listSize];
        spare = new short[buffers.listSize];
    }

    boolean choose(int gap) {
        int best = NEVER;
        int worst = 0;
        for (int lane = 0; lane < buffers.paths; lane++) {
            int metric = rows[METRIC][lane];
            best = Math.min(best, metric);
            worst = Math.max(worst, metric == NEVER ? 0 : metric);
        }
        if (best == NEVER) {
            return false;
        }
        int bound = Math.min(best + gap, NEVER - 1);
        // To enter a full list, a branch must beat a path that is there.
        int entryBound = buffers.paths == buffers.listSize ? Math.min(bound, worst - 1) : bound;
        mark(bound, entryBound, survivors);
        if (survivors.count() > buffers.listSize) {
            select(best - 1, Math.min(entryBound + 1, bound));
        }
        return survivors.otherCount > 0 || survivors.likelierCount < buffers.paths;
    }

    /** Bisects for the metric that L branches are within. Fewer are within {@code from}, more within {@code to}. */
    private void select(int from, int to) {
        survivors.selections++;
        int low = from;
        int high = to;
        while (high - low > 1) {
            int middle = (low + high) >> 1;
            mark(middle, middle, survivors);
            if (survivors.count() == buffers.listSize) {
                return;
            } else if (survivors.count() < buffers.listSize) {
                low = middle;
            } else {
                high = middle;
            }
        }
        mark(low, low, survivors);
        mark(high, high, withTies);
        survivors.fillFrom(withTies, buffers.paths, buffers.listSize);
    }

    private void mark(int bound, int otherBound, Branches branches) {
        branches.likelierCount = mark(rows[METRIC], bound, branches.likelier);
        branches.otherCount = mark(rows[OTHER], otherBound, branches.others);
    }

    private int mark(short[] metrics, int bound, long[] marks) {
        Arrays.fill(marks, 0, Bits.words(buffers.paths), 0);
        int count = 0;
        for (int lane = 0; lane < buffers.paths; lane++) {
            int within = (metrics[lane] - bound - 1) >>> 31;
            marks[lane >>> 6] |= (long) within << lane;
            count += within;
        }
        return count;
    }

    void compact(int liveRows) {
        listLanes(survivors.likelier, 0);
        listLanes(survivors.others, survivors.likelierCount);
        int paths = survivors.count();
        buffers.paths = paths;
        for (int row = 0; row < liveRows; row++) {
            short[] before = rows[row];
            for (int lane = 0; lane < paths; lane++) {
                spare[lane] = before[laneMap[lane]];
            }
            rows[row] = spare;
            spare = before;
        }
        for (int lane = survivors.likelierCount; lane < paths; lane++) {
            rows[METRIC][lane] = rows[OTHER][lane];
            rows[PARTIAL_SUMS][lane] = (short) (rows[PARTIAL_SUMS][lane] ^ rows[FLIP][lane]);
            rows[WEAKEST_COST][lane] = (short) -rows[WEAKEST_COST][lane];
        }
    }

    private void listLanes(long[] marks, int start) {
        int next = start;
        for (int word = 0; word < Bits.words(buffers.paths); word++) {
            for (long rest = marks[word]; rest != 0; rest &= rest - 1) {
                laneMap[next++] = 64 * word + Long.numberOfTrailingZeros(rest);
            }
        }
    }
}
