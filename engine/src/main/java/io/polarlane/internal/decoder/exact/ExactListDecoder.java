package io.polarlane.internal.decoder.exact;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SCL, and the paper's PSCL when a rule prunes. SC is the list of one. It allocates freely. */
public sealed class ExactListDecoder implements TreeDecoder permits ExactSoftList {
    /** A path with its metric Φ, its last bit metric φ, its shift register and, where needed, its packed u. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Branch(Path path, double pathMetric, double bitMetric, int register, long[] decisions) {}

    private static final Comparator<Branch> BEST_FIRST = Comparator.comparingDouble(branch -> -branch.pathMetric);

    private final MotherCode code;
    private final int listSize;
    private final PruningRules rules;
    private final @Nullable Trace trace;
    private List<Branch> list = List.of();
    private int decided;
    private int sorts;
    private long fgOps;

    public ExactListDecoder(MotherCode code, int listSize, PruningRules rules, @Nullable Trace trace) {
        this.code = code;
        this.listSize = listSize;
        this.rules = rules;
        this.trace = trace;
    }

    @Override
    public int decode(float[] llrs, int offset) {
        double[] channel = new double[code.length()];
        Llr.widen(llrs, offset, channel);
        sorts = 0;
        fgOps = 0;
        rules.startFrame();
        long[] decisions = new long[trace == null && code.dynamic() == null ? 0 : Bits.words(code.length())];
        list = List.of(new Branch(new Path(channel), 0, 0, 0, decisions));
        for (int position = 0; position < code.length() && !list.isEmpty(); position++) {
            if (trace != null) {
                trace.line("step %d: %s", position + 1, trace.position(position));
            }
            list = branches(position);
            decided = position + 1;
            if (code.data().contains(position)) {
                List<Branch> discarded = prune(position);
                discarded.addAll(select());
                for (Branch branch : discarded) {
                    discarded(position, branch.pathMetric);
                }
            }
            if (trace != null) {
                list.stream().sorted(BEST_FIRST).forEach(branch -> show(branch, null));
            }
        }
        list.sort(BEST_FIRST);
        return list.size();
    }

    /** Hears of each branch that a rule or the sort discards. */
    void discarded(int position, double pathMetric) {
        rules.discarded(position, pathMetric);
    }

    /** Every path's branches, the likelier ones first, so that they win ties. */
    private List<Branch> branches(int position) {
        List<Branch> likelier = new ArrayList<>();
        List<Branch> others = new ArrayList<>();
        for (Branch parent : list) {
            fgOps += parent.path.descend(position);
            if (code.data().contains(position)) {
                int hard = parent.path.leafLlr() < 0 ? 1 : 0;
                likelier.add(branch(parent, position, hard));
                others.add(branch(parent, position, 1 - hard));
            } else {
                likelier.add(branch(parent, position, code.frozenBit(position, parent.register, parent.decisions)));
            }
        }
        likelier.addAll(others);
        return likelier;
    }

    private Branch branch(Branch parent, int position, int u) {
        double bitMetric = Llr.bitMetric(parent.path.leafLlr(), u);
        long[] decisions = parent.decisions;
        if (u != 0 && decisions.length > 0) {
            decisions = decisions.clone();
            Bits.set(decisions, position, 1);
        }
        return new Branch(parent.path.extend(position, u), parent.pathMetric + bitMetric, bitMetric,
                code.advance(position, parent.register, u), decisions);
    }

    /** Removes and returns the branches that break a rule. */
    private List<Branch> prune(int position) {
        double best = list.stream().mapToDouble(Branch::pathMetric).max().orElseThrow();
        List<Branch> kept = new ArrayList<>();
        List<Branch> pruned = new ArrayList<>();
        for (Branch branch : list) {
            String rule = rules.brokenBy(position, branch.bitMetric, branch.pathMetric, best);
            if (rule == null) {
                kept.add(branch);
            } else {
                pruned.add(branch);
                show(branch, rule);
            }
        }
        list = kept;
        return pruned;
    }

    /** Removes and returns all but the best L branches. */
    private List<Branch> select() {
        if (list.size() <= listSize) {
            return List.of();
        }
        // A list of one only takes a hard decision.
        sorts += listSize > 1 ? 1 : 0;
        list.sort(BEST_FIRST);
        List<Branch> losers = list.subList(listSize, list.size());
        losers.forEach(branch -> show(branch, "the sort"));
        list = list.subList(0, listSize);
        return losers;
    }

    private void show(Branch branch, @Nullable String prunedBy) {
        if (trace != null) {
            trace.path(trace.label(branch.decisions, decided), branch.pathMetric, "bit metric "
                    + Trace.number(branch.bitMetric) + (prunedBy == null ? "" : ", pruned by " + prunedBy));
        }
    }

    @Override
    public void codeword(int rank, long[] words) {
        Bits.pack(list.get(rank).path.codeword(), 0, code.length(), words);
    }

    @Override
    public double penalty(int rank) {
        return (code.length() - list.get(rank).pathMetric) * Math.log(2);
    }

    @Override
    public List<Counter> counters() {
        return List.of(Counter.of(Counter.SORTS, () -> sorts), Counter.of(Counter.FG_OPS, () -> fgOps));
    }
}
