package io.polarlane.spi;

/**
 * Tells the exact list decoder which branches to discard. At each data position every path offers two branches. The
 * rule is asked about each of them, and the best L of those that remain go on. If none remains, the frame fails.
 *
 * <p>Metrics are in bits, and higher is better. The bit metric of deciding u against the LLR λ is 1 − log₂(1 +
 * e^(−(1−2u)λ)), and a path metric is the sum of those so far. A rule is used by one thread at a time.
 */
@FunctionalInterface
public interface PruningRule {
    /** A family of lists that prune by such a rule. The engine gives it the keys {@code L} and {@code arith}. */
    interface Family extends DecoderFamily {
        /** A new rule. */
        PruningRule open(Setup setup);
    }

    /** Whether to discard a branch. {@code best} is the highest path metric among the branches at this position. */
    boolean discards(int position, double bitMetric, double pathMetric, double best);

    /** Hears that a new frame begins. */
    default void startFrame() {}

    /** Hears of each branch that the rule or the sort has discarded, once all at its position have been judged. */
    default void discarded(int position, double pathMetric) {}
}
