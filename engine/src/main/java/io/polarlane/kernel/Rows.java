package io.polarlane.kernel;

/**
 * Arithmetic on the upper levels of the tree, where each path has a row of 16 or more LLRs and a vector runs along the
 * row. Rows of a level lie one after another. Every LLR is within ±{@link #MAX}. Implementations have no state.
 */
public interface Rows {
    /** The largest magnitude. −32768 never appears, so negating is always safe. */
    short MAX = Short.MAX_VALUE;
    /** Quantised magnitudes from here… */
    int WELL_SCALED_FROM = 4;
    /** …to below here have both precision and room to grow. */
    int WELL_SCALED_BELOW = 1024;

    /**
     * Rounds {@code llr * scale} to the nearest step, ties to even. {@code count} is a multiple of 32.
     *
     * @return how many results are well scaled, or −1 if an LLR is NaN
     */
    int quantise(float[] llrs, int offset, int count, float scale, short[] steps, int to);

    /** Min-sum of the two halves of each path's row. */
    void f(short[] llrs, int from, int to, int half, int paths);

    /**
     * The second half of a row plus or minus its first. Path p reads row {@code laneMaps[map + p]}, and its partial
     * sums are row p from {@code partialSums[sums]}, where a row takes at least one word.
     */
    void g(short[] llrs, int from, int to, int half, int paths, short[] laneMaps, int map, long[] partialSums,
            int sums);

    /** The summed magnitude of the negative LLRs among at most 2^16. */
    int penalty(short[] llrs, int from, int count);

    /** Writes one row's hard decisions, and tells whether every magnitude is above {@code limit}. */
    boolean harden(short[] llrs, int from, int count, int limit, long[] partialSums, int to);
}
