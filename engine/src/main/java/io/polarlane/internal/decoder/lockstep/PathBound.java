package io.polarlane.internal.decoder.lockstep;

import static io.polarlane.internal.decoder.lockstep.kernel.Buffers.START;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.decoder.lockstep.kernel.Rows;
import io.polarlane.internal.simd.Kernel;

/**
 * Narrows a list's gap by a path that an earlier stage found. Metrics only grow, so a branch that is worse than that
 * path will be at the end can never be the best.
 *
 * <p>The path is followed from lane to lane. Once it is gone, nothing relates the list's metrics to its own, and the
 * gap is the usual one.
 */
final class PathBound {
    /** The gap is set anew for each node of this size. */
    static final int NODE = 32;

    /** The path's codeword, which the {@link #follower} turns into the partial sums of each node. */
    final long[] sums;
    /** For each node, what the path pays from its start on, in steps; no more than the gap. */
    private final int[] toPay;
    private final int searched;
    private int gap;
    private int paid;
    /** The path's lane, or −1 once it is gone. */
    private int lane;

    /** The path is looked for on this many lanes. Likelier branches keep their order, so SC's needs only one. */
    PathBound(int length, int searched) {
        this.searched = searched;
        sums = new long[Bits.words(length)];
        toPay = new int[length / NODE];
    }

    /**
     * A kernel that readies the bound for a frame, given the usual gap. It walks the path from its end, and works out
     * its penalties for as long as they are within that gap.
     */
    Kernel follower(Rows rows, short[] channel) {
        Kernel root = new Split(rows, channel, toPay.length * NODE);
        return new Kernel() {
            @Override
            protected int run(int usualGap) {
                gap = usualGap;
                paid = 0;
                lane = 0;
                return call(root, 0);
            }
        };
    }

    /** Readies it for a frame that has no such path. */
    void lift() {
        lane = -1;
    }

    private int sums(int position) {
        return (int) (sums[position / Long.SIZE] >>> position);
    }

    /** Puts a node of size {@link #NODE} under the bound. So must be every node in which the list may change. */
    Kernel around(Kernel node, int position, WalkState walk, NodeBuffers own) {
        long[] results = own.results;
        return new Kernel() {
            @Override
            protected int run(int paths) {
                if (lane < 0) {
                    return call(node, paths);
                }
                int cut = walk.cut;
                if (toPay[position / NODE] < gap) {
                    walk.gap = Math.min(gap, walk.lag(lane, paths) + toPay[position / NODE]);
                    walk.cut = Math.min(cut, walk.gap);
                }
                int survivors = call(node, paths);
                walk.gap = gap;
                walk.cut = cut;
                lane = NodeResults.find(results, Math.min(survivors, searched), lane, sums(position));
                return survivors;
            }
        };
    }

    /** The follower's step at all nodes of one size. The operand is the node's position. */
    private final class Split extends Kernel {
        private final Rows rows;
        private final short[] llrs;
        private final int half;
        private final short[] childLlrs;
        private final Kernel child;

        Split(Rows rows, short[] llrs, int size) {
            this.rows = rows;
            this.llrs = llrs;
            half = size / 2;
            childLlrs = new short[START + half];
            child = half == NODE ? new Penalty(rows, childLlrs) : new Split(rows, childLlrs, half);
        }

        @Override
        protected int run(int position) {
            int first = position / Long.SIZE;
            for (int word = 0; word != NodeResults.sumWords(half); word++) {
                sums[first + word] ^= half == NODE ? sums[first] >>> NODE : sums[first + word + half / Long.SIZE];
                if (paid < gap) {
                    int from = START + Long.SIZE * word;
                    rows.g(llrs, from, childLlrs, from, half, sums[first + word]);
                }
            }
            call(child, position + half);
            if (paid < gap) {
                rows.f(llrs, START, childLlrs, START, half);
            }
            return call(child, position);
        }
    }

    /** Its last step. A node's min-sum penalty is the summed magnitude of the LLRs that its partial sums contradict. */
    private final class Penalty extends Kernel {
        private final Rows rows;
        private final short[] llrs;

        Penalty(Rows rows, short[] llrs) {
            this.rows = rows;
            this.llrs = llrs;
        }

        @Override
        protected int run(int position) {
            int wrong = paid < gap ? (int) rows.signs(llrs, START, NODE) ^ sums(position) : 0;
            for (; wrong != 0; wrong &= wrong - 1) {
                paid += Math.abs(llrs[START + Integer.numberOfTrailingZeros(wrong)]);
            }
            toPay[position / NODE] = Math.min(paid, gap);
            return 0;
        }
    }
}
