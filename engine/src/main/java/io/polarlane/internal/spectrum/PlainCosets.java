package io.polarlane.internal.spectrum;

import java.util.Arrays;

/**
 * Counts by formula the lightest words whose first 1 is at some position, where the precoder leaves them all in. They
 * are one orbit of the lower triangular affine group, which uses only the rows that follow the position in the
 * universal partial order (Bardet, Dragoi, Otmani and Tillich).
 */
final class PlainCosets {
    /** The sum over all positions is below four times the largest term, and must fit a long. */
    private static final int MAX_EXPONENT = 60;

    private PlainCosets() {}

    /** For each position the count, or 0 where the formula does not hold. */
    static long[] counts(PreTransform code) {
        int length = code.length();
        long[] counts = new long[length];
        if (Arrays.stream(code.costs()).anyMatch(cost -> cost != 1)) {
            return counts;
        }
        for (int position = length - 1; position >= 0; position--) {
            boolean closed = code.isFree(position);
            int exponent = 0;
            for (int bit = 1; closed && bit < length; bit <<= 1) {
                if ((position & bit) == 0) {
                    // The next in the order: this bit set, or the bit below moved up to it.
                    closed = counts[position | bit] > 0 && counts[(position | bit) & ~(bit >> 1)] > 0;
                    exponent += 1 + Integer.bitCount(position & (bit - 1));
                }
            }
            counts[position] = closed && exponent <= MAX_EXPONENT && code.hasRow(position) ? 1L << exponent : 0;
        }
        // A lighter free row behind a position gives it more words than the orbit has.
        int lightest = Integer.SIZE;
        for (int position = length - 1; position >= 0; position--) {
            if (Integer.bitCount(position) > lightest) {
                counts[position] = 0;
            } else if (code.isFree(position)) {
                lightest = Integer.bitCount(position);
            }
        }
        return counts;
    }
}
