package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.FrameRows.at;

import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.MinSum;
import io.polarlane.internal.simd.ScOfEight;
import io.polarlane.internal.simd.vector.FrameRows;

/**
 * A parity node of 16-bit lanes. Where its two weakest bits tie, as in one frame of a hundred, it walks the node for
 * that lane as the lockstep decoder does.
 */
final class ParityTies extends Kernel {
    private final byte[] cells;
    private final Kernel decision;
    private final FrameLanes.Word word;
    private final int sums;
    /** A node of size s has its LLRs from index s. */
    private final int[] llrs;

    /** {@code scratch} has room for twice the node's size, and may be shared. */
    ParityTies(byte[] cells, Kernel decision, FrameLanes.Layout layout, FrameLanes.Word word, int[] scratch) {
        this.cells = cells;
        this.decision = decision;
        this.word = word;
        sums = at(layout.partialSums() + word.position() / 8);
        llrs = scratch;
    }

    @Override
    protected int run(int unused) {
        if (call(decision, 0) != 0) {
            for (int lane = 0; lane < ROW / Short.BYTES; lane++) {
                if (FrameRows.value(cells, FrameLanes.LEAVES + word.slot() + 1, lane) == 0) {
                    settle(lane);
                }
            }
        }
        return 0;
    }

    private void settle(int lane) {
        int size = word.size();
        for (int i = size; i < 2 * size; i++) {
            llrs[i] = FrameRows.value(cells, FrameLanes.LLRS + i, lane);
        }
        walk(size);
        for (int octet = 0; octet < size / 8; octet++) {
            int bits = 0;
            for (int i = 0; i < 8; i++) {
                bits |= llrs[size + 8 * octet + i] << i;
            }
            cells[sums + octet * ROW + Short.BYTES * lane] = (byte) bits;
        }
    }

    /** Replaces a parity node's LLRs with its partial sums. */
    private void walk(int size) {
        int half = size / 2;
        if (size == 1) {
            llrs[1] = 0;
            return;
        }
        for (int i = half; i < size; i++) {
            llrs[i] = MinSum.f(llrs[i + half], llrs[i + size]);
        }
        walk(half);
        for (int i = half; i < size; i++) {
            llrs[i + half] = MinSum.g(llrs[i + half], llrs[i + size], llrs[i]);
        }
        for (int i = half; i < size; i++) {
            // The lockstep decoder splits an octet in halves, which gives a 0 the sign of its partner.
            int own = llrs[i + half];
            llrs[i + size] = (own == 0 && half == ScOfEight.SIZE ? llrs[(i ^ 4) + half] : own) >>> 31;
        }
        for (int i = half; i < size; i++) {
            llrs[i + half] = llrs[i] ^ llrs[i + size];
        }
    }
}
