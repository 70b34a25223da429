package io.polarlane;

import java.util.Arrays;

/** The bit channels of an erasure channel, as log-odds of not being erased. Odds keep their precision at both ends. */
final class ErasureDesign {
    private ErasureDesign() {}

    /** For a codeword whose positions are sent once, punctured (coverage 0) or shortened (+∞). */
    static double[] logOdds(double[] coverage, double probability) {
        double sent = StrictMath.log((1 - probability) / probability);
        double[] scores = Arrays.stream(coverage).map(times -> sent + StrictMath.log(times)).toArray();
        for (int half = scores.length / 2; half > 0; half /= 2) {
            double first = Double.NaN;
            double second = Double.NaN;
            double worse = 0;
            double better = 0;
            for (int i = 0; i < scores.length; i = (i + half + 1) & ~half) {
                // Neighbours are mostly alike, which makes the work linear in N.
                if (scores[i] != first || scores[i + half] != second) {
                    first = scores[i];
                    second = scores[i + half];
                    worse = -either(-first, -second);
                    better = either(first, second);
                }
                scores[i] = worse;
                scores[i + half] = better;
            }
        }
        return scores;
    }

    /** From the log-odds of two events, those of at least one happening: odds a and b become a + b + ab. */
    private static double either(double first, double second) {
        double low = Math.min(first, second);
        double high = Math.max(first, second);
        if (Double.isInfinite(low) || Double.isInfinite(high)) {
            return high;
        }
        return high + (low > 40 ? low : StrictMath.log(StrictMath.exp(low) + (StrictMath.exp(low - high) + 1)));
    }
}
