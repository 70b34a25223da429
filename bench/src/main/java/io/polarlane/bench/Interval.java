package io.polarlane.bench;

import org.apache.commons.statistics.distribution.BetaDistribution;

/**
 * A two-sided 95% confidence interval. Immutable.
 *
 * @param low the lower bound
 * @param high the upper bound
 */
public record Interval(double low, double high) {
    private static final double EACH_TAIL = 0.025;
    /** The standard normal law leaves that tail above this. */
    private static final double Z = 1.959963984540054;
    /** Inverting the beta law gets slow as both its shapes grow. From here on a series gives eight digits. */
    private static final double MANY = 1e5;

    /** The exact interval of a probability. It takes longs, since a run can pass 2^31 frames. */
    public static Interval clopperPearson(long hits, long trials) {
        if (hits < 0 || hits > trials) {
            throw new IllegalArgumentException(hits + " hits in " + trials + " trials; give 0 to " + trials);
        }
        double count = (double) hits;
        double misses = (double) (trials - hits);
        if (Math.min(count, misses) >= MANY) {
            return new Interval(betaQuantile(count, misses + 1, -Z), betaQuantile(count + 1, misses, Z));
        }
        return new Interval(
                hits == 0 ? 0 : BetaDistribution.of(count, misses + 1).inverseCumulativeProbability(EACH_TAIL),
                hits == trials ? 1 : BetaDistribution.of(count + 1, misses).inverseSurvivalProbability(EACH_TAIL));
    }

    /** The Cornish–Fisher expansion, as far as the skewness, at the standard normal quantile {@code z}. */
    private static double betaQuantile(double a, double b, double z) {
        double sum = a + b;
        double deviation = Math.sqrt(a * b / (sum + 1)) / sum;
        double skewness = 2 * (b - a) * Math.sqrt((sum + 1) / (a * b)) / (sum + 2);
        return a / sum + deviation * (z + skewness * (z * z - 1) / 6);
    }
}
