package io.polarlane.exact;

import io.polarlane.core.Bits;
import io.polarlane.core.MotherCode;
import io.polarlane.core.TreeDecoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** SCL, and the paper's PSCL when a threshold is finite. SC is the list of one. It allocates freely. */
public final class ExactListDecoder implements TreeDecoder {
    /** A path with its metric Φ, its last bit metric φ, and its shift register. */
    private record Branch(Path path, double pathMetric, double bitMetric, int register) {}

    private static final Comparator<Branch> BEST_FIRST = Comparator.comparingDouble(branch -> -branch.pathMetric);

    private final MotherCode code;
    private final int listSize;
    private final double mt;
    private final double gap;
    private List<Branch> list = List.of();
    private int sorts;
    private long fgOps;

    /** Thresholds are in bits. An infinite one switches its rule off. */
    public ExactListDecoder(MotherCode code, int listSize, double mt, double gap) {
        this.code = code;
        this.listSize = listSize;
        this.mt = mt;
        this.gap = gap;
    }

    @Override
    public int decode(float[] llrs, int offset) {
        double[] channel = new double[code.length()];
        Llr.widen(llrs, offset, channel);
        sorts = 0;
        fgOps = 0;
        list = List.of(new Branch(new Path(channel), 0, 0, 0));
        for (int position = 0; position < code.length(); position++) {
            list = branches(position);
            if (code.data().contains(position)) {
                prune();
                select();
            }
        }
        list.sort(BEST_FIRST);
        return list.size();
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
                likelier.add(branch(parent, position, code.frozenBit(position, parent.register)));
            }
        }
        likelier.addAll(others);
        return likelier;
    }

    private Branch branch(Branch parent, int position, int u) {
        double bitMetric = Llr.bitMetric(parent.path.leafLlr(), u);
        return new Branch(parent.path.extend(position, u), parent.pathMetric + bitMetric, bitMetric,
                code.advance(position, parent.register, u));
    }

    private void prune() {
        double best = list.stream().mapToDouble(Branch::pathMetric).max().orElse(0);
        list.removeIf(branch -> branch.bitMetric < mt || branch.pathMetric < best - gap);
    }

    private void select() {
        if (list.size() > listSize) {
            list.sort(BEST_FIRST);
            list.subList(listSize, list.size()).clear();
            // A list of one only takes a hard decision.
            sorts += listSize > 1 ? 1 : 0;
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
    public int sorts() {
        return sorts;
    }

    @Override
    public long fgOps() {
        return fgOps;
    }
}
