package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.pipeline.soft.SoftList;
import io.polarlane.internal.simd.KernelSide;
import io.polarlane.internal.simd.Odds;

/** The fast list of one. It discards the other branch at each data bit, and the exact pass gives just those odds. */
public final class SoftPath extends LockstepDecoder implements SoftList {
    private final MotherCode code;
    private final boolean[] checks;
    private final Odds odds;

    public SoftPath(MotherCode code, KernelSide side, boolean[] checks) {
        super(code, 1, Thresholds.NONE, false, side);
        this.code = code;
        this.checks = checks;
        odds = rows.newOdds(code.length());
    }

    @Override
    public int listSize() {
        return 1;
    }

    @Override
    public Odds odds() {
        return odds;
    }

    @Override
    public double unvisited(int rank) {
        odds.polarise();
        double mass = 0;
        for (int leaf = 0; leaf < checks.length; leaf++) {
            // The mass is over the path's own, which falls at every leaf.
            mass *= (odds.leaves[leaf] + 1.0) * (checks[leaf] ? 0.5 : 1);
            mass += code.data().contains(leaf) ? odds.leaves[leaf] : 0;
        }
        return mass;
    }

    @Override
    public int rivals(int rank, double nats, long[][] codewords) {
        return 0;
    }
}
