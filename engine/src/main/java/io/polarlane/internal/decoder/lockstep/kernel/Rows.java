package io.polarlane.internal.decoder.lockstep.kernel;

import io.polarlane.internal.simd.MinSum;
import io.polarlane.internal.simd.Odds;
import io.polarlane.internal.simd.ScOfEight;

/**
 * Arithmetic on the upper levels of the tree, where each path has a row of 16 or more LLRs and a vector runs along the
 * row. Every LLR is within ±{@link MinSum#MAX}. Implementations have no state, and are fast where the size is a
 * constant.
 */
public interface Rows {
    /** The largest row whose penalty is sure to fit in an int. */
    int MAX_PENALISED = 1 << 16;

    /** Min-sum of the two halves of a row. */
    void f(short[] llrs, int from, short[] child, int to, int half);

    /** For up to 64 positions, the second half of a row plus its first, or minus where {@code sums} has a 1. */
    void g(short[] llrs, int from, short[] child, int to, int half, long sums);

    /** The summed magnitude of a row's negative LLRs. */
    int penalty(short[] llrs, int from, int size);

    /** The hard decisions on up to 64 LLRs. */
    long signs(short[] llrs, int from, int size);

    /** Whether every magnitude in a row is above {@code limit}. */
    boolean allAbove(short[] llrs, int from, int size, int limit);

    /**
     * Successive cancellation of a tile of 16 leaves for the first path.
     *
     * @param data the leaves that hold data, one bit each
     * @return the partial sums, or −1 if some data leaf's magnitude is at most {@code cut}
     */
    int decodeAlone(short[] llrs, int data, int cut, ScOfEight scOfEight);

    /** The buffers and arithmetic of soft output for a mother code of this length, on the same side. */
    default Odds newOdds(int length) {
        return new Odds(length);
    }

    default Discards newDiscards(int listSize) {
        return new Discards(listSize);
    }
}
