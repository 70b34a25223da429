package io.polarlane.internal.construction;

import io.polarlane.internal.code.Bits;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The span of packed rows over GF(2), in reduced echelon form. A row's pivot is its last 1, which no other row has. */
final class Echelon {
    private static final long[] NONE = {};

    private final long[][] byPivot;
    private final long[] pivots;
    private int rank;

    Echelon(int length) {
        byPivot = new long[length][];
        Arrays.fill(byPivot, NONE);
        pivots = new long[Bits.words(length)];
    }

    /** Adds a copy of a row, and tells whether it was independent of those before it. */
    boolean add(long[] given) {
        long[] row = given.clone();
        int pivot = -1;
        for (int word = 0; word < row.length; word++) {
            for (long ones = given[word] & pivots[word]; ones != 0; ones &= ones - 1) {
                Bits.add(row, byPivot[64 * word + Long.numberOfTrailingZeros(ones)], 0);
            }
        }
        for (int word = 0; word < row.length; word++) {
            pivot = row[word] == 0 ? pivot : 64 * word + 63 - Long.numberOfLeadingZeros(row[word]);
        }
        if (pivot < 0) {
            return false;
        }
        for (int later = pivot + 1; later < byPivot.length; later++) {
            if (isPivot(later) && Bits.get(byPivot[later], pivot) != 0) {
                Bits.add(byPivot[later], row, 0);
            }
        }
        byPivot[pivot] = row;
        Bits.set(pivots, pivot, 1);
        rank++;
        return true;
    }

    int rank() {
        return rank;
    }

    boolean isPivot(int column) {
        return byPivot[column].length > 0;
    }

    /** In rising order. */
    int[] pivots() {
        return IntStream.range(0, byPivot.length).filter(this::isPivot).toArray();
    }

    /** In the order of their pivots. They are the same for all matrices with this span. */
    long[][] rows() {
        return Arrays.stream(byPivot).filter(row -> row.length > 0).toArray(long[][]::new);
    }

    /** A basis of the words that are orthogonal to every row: one for each column that is no pivot, with a 1 there. */
    long[][] nullSpace() {
        int[] bound = pivots();
        return IntStream.range(0, byPivot.length).filter(column -> !isPivot(column)).mapToObj(free -> {
            long[] word = new long[pivots.length];
            Bits.set(word, free, 1);
            for (int pivot : bound) {
                Bits.set(word, pivot, Bits.get(byPivot[pivot], free));
            }
            return word;
        }).toArray(long[][]::new);
    }
}
