package io.polarlane.internal.construction;

import io.polarlane.internal.code.Bits;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Dynamic frozen bits: for each frozen position, the earlier positions of u whose sum it is. Immutable. */
public final class Constraints {
    private final SortedMap<Integer, int[]> sums = new TreeMap<>();

    public Constraints(Map<Integer, int[]> given) {
        given.forEach((frozen, terms) -> sums.put(frozen, terms.clone()));
    }

    /** The positions that have no constraint, which must be {@code dataBits} many. Checks the constraints first. */
    public boolean[] data(Removal removal, int dataBits) {
        int length = removal.motherLength();
        boolean[] fixed = removal.fixedInputs();
        boolean[] data = new boolean[length];
        Arrays.fill(data, true);
        sums.forEach((frozen, terms) -> {
            check(frozen, terms, length);
            if (fixed[frozen] && terms.length > 0) {
                throw new IllegalArgumentException("the constraint on position " + frozen + " is a sum, but shortening"
                        + " needs that bit to be 0; leave its sum empty, or remove other bits");
            }
            data[frozen] = false;
        });
        if (length - sums.size() != dataBits) {
            throw new IllegalArgumentException("the constraints freeze " + sums.size() + " of " + length + " positions,"
                    + " which leaves " + (length - sums.size()) + " for data, but K and any CRC need " + dataBits
                    + "; list every frozen position, also those that are 0, or change K");
        }
        return data;
    }

    /** The matrix whose v is u at the data positions, and 0 elsewhere. The constraints must have been checked. */
    public Precoder precoder(int length) {
        long[][] rows = Precoder.emptyRows(length);
        long[][] columns = Precoder.emptyRows(length);
        sums.forEach((frozen, terms) -> {
            for (int term : terms) {
                // A term may be frozen itself, and then brings its own sum.
                Bits.add(columns[frozen], columns[term], 0);
                columns[frozen][term >>> 6] ^= 1L << term;
            }
            for (int i = 0; i < frozen; i++) {
                Bits.set(rows[i], frozen, Bits.get(columns[frozen], i));
            }
        });
        return new Precoder(rows);
    }

    private static void check(int frozen, int[] terms, int length) {
        if (frozen < 0 || frozen >= length) {
            throw new IllegalArgumentException("there is a constraint on position " + frozen + ", but the code has "
                    + length + "; count from 0 to " + (length - 1) + ", or change N");
        }
        boolean[] seen = new boolean[frozen];
        for (int term : terms) {
            if (term < 0 || term >= frozen) {
                throw new IllegalArgumentException("the constraint on position " + frozen + " names position " + term
                        + ", which does not come before it; solve each constraint for its highest position");
            }
            if (seen[term]) {
                throw new IllegalArgumentException("the constraint on position " + frozen + " names position " + term
                        + " twice; name it once, or not at all");
            }
            seen[term] = true;
        }
    }
}
