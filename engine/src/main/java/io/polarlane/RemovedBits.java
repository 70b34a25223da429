package io.polarlane;

import io.polarlane.core.RateMatching;
import io.polarlane.nr.NrPolar;
import java.util.Arrays;

/**
 * What shortening and puncturing mean for a rate profile. Input i of the transform must be frozen whenever output i is
 * not sent: that makes a shortened tail 0, and a punctured head leaves those inputs with no information at all.
 */
final class RemovedBits {
    private RemovedBits() {}

    /** The scores, with the inputs that must be frozen last. */
    static double[] exclude(double[] scores, RateMatching matching) {
        double[] coverage = matching.coverage();
        double[] result = new double[scores.length];
        Arrays.setAll(result,
                i -> isRemoved(coverage[i]) ? Double.NEGATIVE_INFINITY : Math.max(scores[i], -Double.MAX_VALUE));
        return result;
    }

    /** The scores, with the inputs that puncturing weakens most, by the rule of TS 38.212, below all the others. */
    static double[] demoteWeakened(double[] scores, RateMatching matching) {
        if (matching.coverage()[0] != 0) {
            return scores;
        }
        double span = Arrays.stream(scores).max().orElseThrow() - Arrays.stream(scores).min().orElseThrow() + 1;
        double[] result = scores.clone();
        for (int i = NrPolar.weakenedByPuncturing(scores.length, matching.length()) - 1; i >= 0; i--) {
            result[i] -= span;
        }
        return result;
    }

    static void requireFrozen(boolean[] data, RateMatching matching) {
        double[] coverage = matching.coverage();
        int removed = data.length - matching.length();
        for (int i = 0; i < data.length; i++) {
            if (data[i] && isRemoved(coverage[i])) {
                boolean punctured = coverage[i] == 0;
                throw new IllegalArgumentException("the rate profile has data at position " + i + ", but "
                        + (punctured ? "puncturing" : "shortening") + " from " + data.length + " to "
                        + matching.length() + " bits needs the " + (punctured ? "first " : "last ") + removed
                        + " positions frozen; freeze them, or " + (punctured ? "shorten" : "puncture") + " instead");
            }
        }
    }

    private static boolean isRemoved(double coverage) {
        return coverage == 0 || coverage == Double.POSITIVE_INFINITY;
    }
}
