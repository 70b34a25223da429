package io.polarlane.internal.construction;

import java.util.Arrays;

/** The bit channels of an erasure channel, as log-odds of not being erased. Odds keep their precision at both ends. */
public final class ErasureDesign {
    private ErasureDesign() {}

    /** For a codeword whose positions are sent once, punctured (coverage 0) or shortened (+∞). */
    public static double[] logOdds(double[] coverage, double probability) {
        double sent = StrictMath.log((1 - probability) / probability);
        return Polarization.evolve(Arrays.stream(coverage).map(times -> sent + StrictMath.log(times)).toArray(),
                (first, second) -> -either(-first, -second), ErasureDesign::either);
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
