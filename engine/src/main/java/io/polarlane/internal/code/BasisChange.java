package io.polarlane.internal.code;

import java.util.stream.IntStream;

/**
 * A one-to-one linear map on packed bits of any number, as the steps of a Gauss–Jordan elimination. Each step undoes
 * itself and works in place, so the same steps in reverse order are the inverse. Immutable.
 */
public final class BasisChange {
    /** Step i first adds this later bit to bit i, unless it is i itself. */
    private final int[] partners;
    /** Then it adds these bits, which lack bit i, if bit i is 1. */
    private final long[][] terms;

    /** The map that takes a sum of the rows of an invertible square matrix to its coefficients. It keeps the rows. */
    public BasisChange(long[][] rows) {
        partners = new int[rows.length];
        terms = rows;
        for (int i = 0; i < rows.length; i++) {
            long[] row = rows[i];
            partners[i] = IntStream.range(i, rows.length).filter(j -> Bits.get(row, j) != 0).findFirst().orElseThrow();
            Bits.set(row, i, 0);
            for (int later = i + 1; later < rows.length; later++) {
                addPartner(i, rows[later]);
                addTerms(i, rows[later]);
            }
        }
    }

    public void apply(long[] words) {
        for (int i = 0; i < terms.length; i++) {
            addPartner(i, words);
            addTerms(i, words);
        }
    }

    public void undo(long[] words) {
        for (int i = terms.length - 1; i >= 0; i--) {
            addTerms(i, words);
            addPartner(i, words);
        }
    }

    private void addPartner(int step, long[] words) {
        if (partners[step] != step) {
            words[step >>> 6] ^= (long) Bits.get(words, partners[step]) << step;
        }
    }

    /** The bit is random, so a mask is quicker than a branch. */
    private void addTerms(int step, long[] words) {
        long mask = -Bits.get(words, step);
        long[] term = terms[step];
        for (int word = 0; word < term.length; word++) {
            words[word] ^= term[word] & mask;
        }
    }
}
