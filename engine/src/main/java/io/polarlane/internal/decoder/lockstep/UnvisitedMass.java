package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.decoder.lockstep.kernel.Discards;
import io.polarlane.internal.decoder.lockstep.kernel.Fork;
import io.polarlane.internal.simd.Odds;

/**
 * Sums the branches that a {@link ForkLog} shows to have been discarded.
 *
 * <p>A min-sum metric is that of the best word below a branch, where soft output needs the sum over all of them, and
 * at the top of the tree the two are many nats apart. So a branch is weighed against the answer's own ancestor at the
 * same node, which lacks much the same. The ancestor's exact probability comes from one exact pass along the answer.
 */
final class UnvisitedMass {
    /**
     * A branch that is x nats behind the ancestor counts as EXCESS · e^(−SLOPE · x) of it: it has weaker LLRs ahead,
     * and so more words near its best. Both are fitted to the errors of PAC(128,64), at five lists and thresholds.
     */
    private static final double EXCESS = 1.6;
    private static final double SLOPE = 0.9;
    /** Keeps the ancestor's weight from 0, out of which it could not grow again. */
    private static final double LIGHTEST = 1e-250;
    /** A fork discards what is behind the ancestor, so below this weight it adds nothing that would show. */
    private static final double NEGLIGIBLE = 1e-13;

    private final ForkLog log;
    private final Odds odds;
    private final Discards discards;
    /** For each leaf, the share of random paths that pass it. */
    private final float[] passRates;
    private final int padding;

    UnvisitedMass(ForkLog log, Odds odds, Discards discards, boolean[] checks, int padding) {
        this.log = log;
        this.odds = odds;
        this.discards = discards;
        this.padding = padding;
        passRates = new float[checks.length];
        for (int i = 0; i < checks.length; i++) {
            passRates[i] = checks[i] ? 0.5f : 1;
        }
    }

    /** The mass over that of the path that ended on this lane, with which the odds are loaded. */
    double over(int finalLane, float stepsPerNat) {
        if (log.count == 0) {
            return 0;
        }
        odds.polarise();
        discards.start(SLOPE / stepsPerNat);
        int lane = finalLane;
        int leaf = passRates.length;
        double ancestorWeight = 1;
        int ancestorMetric = 0;
        for (int i = log.count - 1; i >= 0; i--) {
            Fork fork = log.forks[i];
            int parent = fork.parent(lane);
            if (i == log.count - 1 || fork.end != log.forks[i + 1].end) {
                ancestorMetric = lane < fork.likelierCount ? fork.metrics[parent] : fork.others[parent];
                for (; leaf > fork.end - padding; leaf--) {
                    ancestorWeight *= (odds.leaves[leaf - 1] + 1) * passRates[leaf - 1];
                }
                if (ancestorWeight < LIGHTEST) {
                    ancestorWeight = LIGHTEST;
                }
            }
            if (ancestorWeight > NEGLIGIBLE) {
                discards.add(fork, ancestorMetric, (float) ancestorWeight);
            }
            lane = parent;
        }
        return EXCESS * discards.take();
    }
}
