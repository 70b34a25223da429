package io.polarlane.fast;

import static io.polarlane.kernel.Buffers.START;

import io.polarlane.core.Bits;
import io.polarlane.kernel.Kernel;
import io.polarlane.kernel.Rows;

/**
 * Narrows a list's gap by what is known of SC's path. Metrics only grow, so a branch that is worse than that path will
 * be at the end can never be the best.
 *
 * <p>Likelier branches keep their order, so SC's path stays on the first lane while it lives. Once it is gone, nothing
 * relates the list's metrics to its own, and the gap is the usual one.
 */
final class ScBound {
    /** The gap is set anew for each node of this size. */
    static final int NODE = 32;

    /** SC's codeword, which {@link #follow} turns into the partial sums of each node. */
    final long[] sums;
    /** For each node, what SC's path pays from its start on, in steps; no more than the gap. */
    private final int[] toPay;
    /** A row for each size below the root's, by its logarithm. */
    private final short[][] levels;
    private int gap;
    private int paid;
    private boolean alive;

    ScBound(int length) {
        sums = new long[Bits.words(length)];
        toPay = new int[length / NODE];
        levels = new short[Integer.numberOfTrailingZeros(length)][];
        for (int size = NODE; size < length; size *= 2) {
            levels[Integer.numberOfTrailingZeros(size)] = new short[START + size];
        }
    }

    /** Walks SC's path from its end, and works out its penalties for as long as they are within the gap. */
    void follow(Rows rows, short[] channel, int usualGap) {
        gap = usualGap;
        paid = 0;
        alive = true;
        follow(rows, channel, toPay.length * NODE, 0);
    }

    private void follow(Rows rows, short[] llrs, int size, int position) {
        int half = size / 2;
        int first = position / Long.SIZE;
        short[] child = levels[Integer.numberOfTrailingZeros(half)];
        for (int word = 0; word != NodeResults.sumWords(half); word++) {
            sums[first + word] ^= half == NODE ? sums[first] >>> NODE : sums[first + word + half / Long.SIZE];
            if (paid < gap) {
                rows.g(llrs, START + Long.SIZE * word, child, START + Long.SIZE * word, half, sums[first + word]);
            }
        }
        visit(rows, child, half, position + half);
        if (paid < gap) {
            rows.f(llrs, START, child, START, half);
        }
        visit(rows, child, half, position);
    }

    /** A node's min-sum penalty is the summed magnitude of the LLRs that its partial sums contradict. */
    private void visit(Rows rows, short[] llrs, int size, int position) {
        if (size > NODE) {
            follow(rows, llrs, size, position);
            return;
        }
        int wrong = paid < gap ? (int) rows.signs(llrs, START, NODE) ^ sums(position) : 0;
        for (; wrong != 0; wrong &= wrong - 1) {
            paid += Math.abs(llrs[START + Integer.numberOfTrailingZeros(wrong)]);
        }
        toPay[position / NODE] = Math.min(paid, gap);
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
                if (!alive) {
                    return call(node, paths);
                }
                int cut = walk.cut;
                if (toPay[position / NODE] < gap) {
                    walk.gap = Math.min(gap, walk.lagOfFirst(paths) + toPay[position / NODE]);
                    walk.cut = Math.min(cut, walk.gap);
                }
                int survivors = call(node, paths);
                walk.gap = gap;
                walk.cut = cut;
                alive = NodeResults.parent(results, NODE, 0) == 0
                        && (int) NodeResults.sums(results, NODE, 0, 0) == sums(position);
                return survivors;
            }
        };
    }
}
