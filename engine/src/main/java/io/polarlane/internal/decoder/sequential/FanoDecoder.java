package io.polarlane.internal.decoder.sequential;

import io.polarlane.internal.decoder.exact.Trace;

/** The Fano algorithm. It holds one path, and moves along it against a running threshold. */
public final class FanoDecoder extends SequentialDecoder {
    private final double delta;
    /** For each node of the path, by depth: its metric, shift register and LLR. */
    private final double[] metrics;
    private final int[] registers;
    private final double[] llrs;
    /** Whether the path leaves a node by its less likely branch. */
    private final boolean[] second;
    private int depth;
    private double threshold;

    /** {@code delta} is the threshold's spacing, in bits. */
    public FanoDecoder(Setup setup, double delta) {
        super(setup);
        this.delta = delta;
        metrics = new double[code.length() + 1];
        registers = new int[code.length() + 1];
        llrs = new double[code.length()];
        second = new boolean[code.length() + 1];
    }

    @Override
    void search() {
        depth = 0;
        threshold = 0;
        second[0] = false;
        llrs[0] = tree.leafLlr(0);
        while (visit()) {
            if (!moveForward()) {
                retreat();
            } else if (depth < code.length()) {
                tighten();
                llrs[depth] = tree.leafLlr(depth);
            } else if (complete(metrics[depth])) {
                return;
            } else {
                retreat();
            }
        }
    }

    /** Takes the node's next branch, unless that falls below the threshold. */
    private boolean moveForward() {
        int u = code.data().contains(depth)
                ? LlrTree.hardDecision(llrs[depth]) ^ (second[depth] ? 1 : 0)
                : code.frozenBit(depth, registers[depth], tree.decisions);
        double metric = metrics[depth] + tree.bitMetric(llrs[depth], u) - bias[depth];
        tree.decide(depth, u);
        if (trace != null) {
            trace.line("step %d: %s, LLR %s, threshold %s",
                    visits(), trace.position(depth), Trace.number(llrs[depth]), Trace.number(threshold));
            trace.path(trace.label(tree.decisions, depth + 1), metric,
                    metric < threshold ? "below the threshold" : "forward");
        }
        if (metric < threshold) {
            return false;
        }
        registers[depth + 1] = code.advance(depth, registers[depth], u);
        metrics[++depth] = metric;
        second[depth] = false;
        return true;
    }

    /** Raises the threshold at a node's first visit, which is when the threshold was tight at its parent. */
    private void tighten() {
        if (metrics[depth - 1] < threshold + delta && metrics[depth] >= threshold + delta) {
            threshold += delta * Math.floor((metrics[depth] - threshold) / delta);
        }
    }

    /** Backs up to the nearest untried branch. If the threshold bars the way, lowers it instead. */
    private void retreat() {
        while (depth > 0 && metrics[depth - 1] >= threshold) {
            depth--;
            if (trace != null) {
                trace.path(trace.label(tree.decisions, depth), metrics[depth], "back");
            }
            if (code.data().contains(depth) && !second[depth]) {
                second[depth] = true;
                return;
            }
        }
        threshold -= delta;
        second[depth] = false;
    }
}
