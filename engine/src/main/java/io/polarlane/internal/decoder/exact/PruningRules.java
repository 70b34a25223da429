package io.polarlane.internal.decoder.exact;

import org.jspecify.annotations.Nullable;

/** The four rules by which a list discards a branch at a data bit. All values are in bits. */
public final class PruningRules {
    private final double mt;
    private final double gap;
    private final double drift;
    private final double ledger;
    private final double[] capacities;
    /** ΣI up to the current position: where the correct path's Φ is expected to be. */
    private double expected;
    /** Every path in the paper's ledger advances by the same I, so none overtakes the top, and only that is kept. */
    private double ledgerTop;

    /** An infinite threshold switches its rule off. Only {@code drift} and {@code ledger} read the capacities. */
    public PruningRules(double mt, double gap, double drift, double ledger, double[] capacities) {
        this.mt = mt;
        this.gap = gap;
        this.drift = drift;
        this.ledger = ledger;
        this.capacities = capacities;
    }

    void startFrame() {
        expected = 0;
        ledgerTop = Double.NEGATIVE_INFINITY;
    }

    void advance(int position) {
        expected += capacities[position];
        ledgerTop += capacities[position];
    }

    /** The name of a rule that discards this branch, or null. {@code best} is the best branch's Φ. */
    @Nullable String brokenBy(double bitMetric, double pathMetric, double best) {
        if (bitMetric < mt) {
            return "mt";
        } else if (pathMetric < best - gap) {
            return "gap";
        } else if (pathMetric < expected - drift) {
            return "drift";
        }
        return pathMetric < ledgerTop - ledger ? "ledger" : null;
    }

    /** Enters a discarded branch in the ledger. */
    void discarded(double pathMetric) {
        ledgerTop = Math.max(ledgerTop, pathMetric);
    }
}
