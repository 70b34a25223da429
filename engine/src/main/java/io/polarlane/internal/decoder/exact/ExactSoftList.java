package io.polarlane.internal.decoder.exact;

import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.pipeline.soft.SoftList;
import io.polarlane.internal.simd.Odds;
import org.jspecify.annotations.Nullable;

/** The exact list with the sum of Yuan, Duffy and Médard over the branches that it sorts out or prunes. */
public final class ExactSoftList extends ExactListDecoder implements SoftList {
    private final int listSize;
    private final Odds odds;
    /** For each position, those after it that are no checks: each adds a bit to Φ, summed over its branches. */
    private final int[] uncheckedAfter;
    /** log₂ of the unvisited mass, on the scale of a finished path's Φ. */
    private double unvisited;
    private int paths;

    public ExactSoftList(MotherCode code, int listSize, PruningRules rules, @Nullable Trace trace, boolean[] checks) {
        super(code, listSize, rules, trace);
        this.listSize = listSize;
        odds = new Odds(checks.length);
        uncheckedAfter = new int[checks.length];
        for (int i = checks.length - 1; i > 0; i--) {
            uncheckedAfter[i - 1] = uncheckedAfter[i] + (checks[i] ? 0 : 1);
        }
    }

    @Override
    public int decode(float[] llrs, int offset) {
        unvisited = Double.NEGATIVE_INFINITY;
        paths = super.decode(llrs, offset);
        return paths;
    }

    @Override
    void discarded(int position, double pathMetric) {
        super.discarded(position, pathMetric);
        double mass = pathMetric + uncheckedAfter[position];
        unvisited = Math.max(unvisited, mass) + Math.log1p(Math.pow(2, -Math.abs(unvisited - mass))) / Math.log(2);
    }

    @Override
    public int listSize() {
        return listSize;
    }

    @Override
    public Odds odds() {
        return odds;
    }

    @Override
    public double unvisited(int rank) {
        return Math.exp((unvisited - uncheckedAfter.length) * Math.log(2) + penalty(rank));
    }

    @Override
    public int rivals(int rank, double nats, long[][] codewords) {
        int count = 0;
        for (int other = 0; other < paths && penalty(other) <= penalty(rank) + nats; other++) {
            if (other != rank) {
                codeword(other, codewords[count++]);
            }
        }
        return count;
    }
}
