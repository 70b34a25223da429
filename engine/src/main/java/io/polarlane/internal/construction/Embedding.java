package io.polarlane.internal.construction;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.RateMatching;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A linear code as dynamic frozen bits. Since x = u·F, a parity check h on x is the check F·h on u. Once the checks are
 * in echelon form, each ends at an input of its own, and freezes it to a sum of earlier data bits. Immutable.
 */
public final class Embedding {
    private final Removal removal;
    private final boolean bitReversed;
    private final RateMatching matching;
    private final Echelon constraints;
    private final boolean[] data;

    Embedding(long[][] checks, Removal removal, boolean bitReversed) {
        this.removal = removal;
        this.bitReversed = bitReversed;
        int length = removal.motherLength();
        Precoder.requireRoom(length);
        matching = removal.matching(bitReversed);
        int[] usable = removal.usable();
        if (usable.length != matching.length()) {
            throw new IllegalArgumentException("the removed positions leave " + usable.length + " inputs for the "
                    + matching.length() + " columns of the matrix; leave them out, or remove bits at one end");
        }
        constraints = new Echelon(length);
        for (long[] check : checks) {
            // F's transpose is F with both indices counted from the end.
            long[] mirrored = new long[Bits.words(length)];
            for (int column = 0; column < usable.length; column++) {
                Bits.set(mirrored, length - 1 - matching.source(column), Bits.get(check, column));
            }
            Bits.transform(mirrored, length);
            long[] constraint = new long[mirrored.length];
            for (int input : usable) {
                Bits.set(constraint, input, Bits.get(mirrored, length - 1 - input));
            }
            constraints.add(constraint);
        }
        data = new boolean[length];
        Arrays.stream(usable).forEach(input -> data[input] = !constraints.isPivot(input));
    }

    public Removal removal() {
        return removal;
    }

    boolean isBitReversed() {
        return bitReversed;
    }

    boolean[] data() {
        return data.clone();
    }

    public Blueprint blueprint(boolean systematic) {
        return new Blueprint(removal, 1, precoder(), FrozenValues.NONE, systematic, bitReversed);
    }

    /** The matrix whose v is u at the data positions, and 0 elsewhere. */
    private Precoder precoder() {
        long[][] rows = Precoder.emptyRows(data.length);
        int[] frozen = constraints.pivots();
        long[][] sums = constraints.rows();
        for (int i = 0; i < frozen.length; i++) {
            for (int term = 0; term < frozen[i]; term++) {
                Bits.set(rows[term], frozen[i], Bits.get(sums[i], term));
            }
        }
        return new Precoder(rows);
    }

    /** For each data bit alone, these columns of its codeword. */
    long[][] generator(int[] columns) {
        return Bits.columns(precoder().mother(data).generator(), IntStream.of(columns).map(matching::source).toArray());
    }
}
