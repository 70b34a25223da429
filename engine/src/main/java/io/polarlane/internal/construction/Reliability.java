package io.polarlane.internal.construction;

import java.util.Arrays;

/** Scores for the bit channels of a code; the higher, the more reliable. */
public final class Reliability {
    private Reliability() {}

    /** Polarization weight: the sum of β^j over the set bits j of the index, with β = 2^(1/4). */
    public static double[] polarizationWeight(int length) {
        double[] scores = new double[length];
        for (int bit = 0; (1 << bit) < length; bit++) {
            double weight = StrictMath.pow(2, bit / 4.0);
            for (int i = 0; i < (1 << bit); i++) {
                scores[(1 << bit) + i] = scores[i] + weight;
            }
        }
        return scores;
    }

    /** Reed–Muller: row weight first, then polarization weight. */
    public static double[] rowWeight(int length) {
        double[] scores = polarizationWeight(length);
        double span = scores[length - 1] + 1;
        for (int i = 0; i < length; i++) {
            scores[i] += span * Integer.bitCount(i);
        }
        return scores;
    }

    /** The rank of each index in the sequence of TS 38.212, for a length of at most 1024. */
    public static double[] nr(int length) {
        double[] scores = new double[length];
        int rank = 0;
        for (int index : NrSequence.leastReliableFirst(length)) {
            scores[index] = rank++;
        }
        return scores;
    }

    /** Marks the {@code count} highest scores. A tie goes to the higher index. */
    public static boolean[] best(double[] scores, int count) {
        double[] sorted = scores.clone();
        Arrays.sort(sorted);
        double lowest = sorted[scores.length - count];
        boolean[] chosen = new boolean[scores.length];
        int missing = count;
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] > lowest) {
                chosen[i] = true;
                missing--;
            }
        }
        for (int i = scores.length - 1; missing > 0; i--) {
            if (scores[i] == lowest) {
                chosen[i] = true;
                missing--;
            }
        }
        return chosen;
    }
}
