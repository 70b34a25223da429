package io.polarlane.internal.decoder.exact;

import io.polarlane.spi.PruningRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules by which a list discards a branch at a data bit, with their names for a trace. Values are in bits. */
public final class PruningRules {
    private final List<String> names;
    private final List<PruningRule> rules;

    /**
     * The paper's four. An infinite threshold switches its rule off. The arrays have a value for each position, and
     * only {@code drift} and {@code ledger} read the capacities.
     */
    public PruningRules(double[] mt, double gap, double drift, double ledger, double[] capacities) {
        // ΣI up to each position: where the correct path's Φ is expected to be.
        double[] expected = capacities.clone();
        for (int i = 1; i < expected.length; i++) {
            expected[i] += expected[i - 1];
        }
        names = List.of("mt", "gap", "drift", "ledger");
        rules = List.of(
                (position, bitMetric, _, _) -> bitMetric < mt[position],
                (_, _, pathMetric, best) -> pathMetric < best - gap,
                (position, _, pathMetric, _) -> pathMetric < expected[position] - drift,
                new Ledger(ledger, capacities));
    }

    /** One rule alone. */
    public PruningRules(String name, PruningRule rule) {
        names = List.of(name);
        rules = List.of(rule);
    }

    void startFrame() {
        rules.forEach(PruningRule::startFrame);
    }

    /** The name of a rule that discards this branch, or null. {@code best} is the best branch's Φ. */
    @Nullable String brokenBy(int position, double bitMetric, double pathMetric, double best) {
        for (int i = 0; i < rules.size(); i++) {
            if (rules.get(i).discards(position, bitMetric, pathMetric, best)) {
                return names.get(i);
            }
        }
        return null;
    }

    void discarded(int position, double pathMetric) {
        rules.forEach(rule -> rule.discarded(position, pathMetric));
    }

    /** Every path in the paper's ledger advances by the same I, so none overtakes the top, and only that is kept. */
    private static final class Ledger implements PruningRule {
        private final double margin;
        private final double[] capacities;
        private double top;
        /** The positions that the top has advanced over. */
        private int advanced;

        Ledger(double margin, double[] capacities) {
            this.margin = margin;
            this.capacities = capacities;
        }

        @Override
        public void startFrame() {
            top = Double.NEGATIVE_INFINITY;
            advanced = 0;
        }

        @Override
        public boolean discards(int position, double bitMetric, double pathMetric, double best) {
            return pathMetric < topAt(position) - margin;
        }

        @Override
        public void discarded(int position, double pathMetric) {
            top = Math.max(topAt(position), pathMetric);
        }

        private double topAt(int position) {
            while (advanced <= position) {
                top += capacities[advanced++];
            }
            return top;
        }
    }
}
