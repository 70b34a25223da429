package io.polarlane.internal.decoder.sequential;

import io.polarlane.internal.code.Positions;
import io.polarlane.internal.decoder.exact.Trace;
import io.polarlane.internal.decoder.sequential.PathStack.Entry;
import io.polarlane.internal.pipeline.stage.Counter;
import java.util.List;

/**
 * The stack algorithm, and the paper's Pstack when {@code mt} is finite. The best path stays out of the heap for as
 * long as it is the best, so a clean frame only ever pushes.
 */
public final class StackDecoder extends SequentialDecoder {
    private static final int TRACED_ENTRIES = 16;

    private final double mt;
    private final PathStack waiting;
    private int stackSize;

    /** At a data bit, a branch whose γ is below {@code mt} bits is not inserted. */
    public StackDecoder(Setup setup, double mt) {
        super(setup);
        this.mt = mt;
        waiting = new PathStack(tree);
    }

    @Override
    void search() {
        waiting.clear();
        boolean over = follow(0, 0, 0);
        while (!over && waiting.size() > 0) {
            Entry best = waiting.pop();
            over = follow(best.length, best.register, best.metric);
        }
        stackSize = waiting.size() + (over ? 1 : 0);
    }

    /** Extends the path in the tree while it is the best, and tells whether the search is over. */
    private boolean follow(int start, int startRegister, double startMetric) {
        Positions data = code.data();
        int register = startRegister;
        double metric = startMetric;
        for (int position = start; ; position++) {
            if (metric < waiting.bestMetric()) {
                waiting.push(position, register, metric);
                return false;
            }
            if (trace != null && position > 0) {
                traceStack(trace, position, metric);
            }
            if (position == code.length()) {
                return complete(metric);
            }
            if (!visit()) {
                return true;
            }
            double llr = tree.leafLlr(position);
            boolean forks = data.contains(position);
            int u = forks ? LlrTree.hardDecision(llr) : code.frozenBit(position, register, tree.decisions);
            double gamma = tree.bitMetric(llr, u) - bias[position];
            if (trace != null) {
                traceStep(trace, position, llr);
            }
            if (forks) {
                double other = gamma - Math.abs(llr) * LlrTree.BITS_PER_NAT;
                if (other >= mt) {
                    tree.decide(position, 1 - u);
                    waiting.push(position + 1, code.advance(position, register, 1 - u), metric + other);
                } else if (gamma < mt) {
                    return false;
                }
            }
            tree.decide(position, u);
            register = code.advance(position, register, u);
            metric += gamma;
        }
    }

    @Override
    public List<Counter> counters() {
        return List.of(Counter.of(Counter.FG_OPS, tree::fgOps), Counter.of(Counter.STACK_SIZE, () -> stackSize));
    }

    private void traceStep(Trace out, int position, double llr) {
        out.line("step %d: %s, LLR %s", visits(), out.position(position), Trace.number(llr));
        for (int u = 0; u <= 1 && code.data().contains(position); u++) {
            double gamma = tree.bitMetric(llr, u) - bias[position];
            if (gamma < mt) {
                tree.decide(position, u);
                out.line("  pruned by mt: %s, branch metric %s",
                        out.label(tree.decisions, position + 1), Trace.number(gamma));
            }
        }
    }

    private void traceStack(Trace out, int length, double metric) {
        out.path(out.label(tree.decisions, length), metric, "");
        for (Entry entry : waiting.best(TRACED_ENTRIES - 1)) {
            out.path(out.label(waiting.decisions(entry), entry.length), entry.metric, "");
        }
        if (waiting.size() >= TRACED_ENTRIES) {
            out.line("  and %d more", waiting.size() + 1 - TRACED_ENTRIES);
        }
    }
}
