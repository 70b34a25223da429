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

    /** The exact interval of a probability. It takes longs, since a run can pass 2^31 frames. */
    public static Interval clopperPearson(long hits, long trials) {
        if (hits < 0 || hits > trials) {
            throw new IllegalArgumentException(hits + " hits in " + trials + " trials; give 0 to " + trials);
        }
        double count = (double) hits;
        double misses = (double) (trials - hits);
        return new Interval(
                hits == 0 ? 0 : BetaDistribution.of(count, misses + 1).inverseCumulativeProbability(EACH_TAIL),
                hits == trials ? 1 : BetaDistribution.of(count + 1, misses).inverseSurvivalProbability(EACH_TAIL));
    }
}
