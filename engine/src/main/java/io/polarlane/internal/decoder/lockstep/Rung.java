package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.soft.Checks;
import io.polarlane.internal.pipeline.soft.NearestWords;
import io.polarlane.internal.pipeline.soft.Tolerance;
import io.polarlane.internal.pipeline.stage.Earlier;
import io.polarlane.internal.simd.KernelSide;
import io.polarlane.internal.simd.Odds;
import org.jspecify.annotations.Nullable;

/** A list that doubts its answer unless the branches that it discarded weigh less than a {@link Tolerance}. */
final class Rung extends BoundedList {
    private final ForkLog log;
    private final Odds odds;
    private final UnvisitedMass unvisited;
    private final Tolerance tolerance;
    /** Null with a precoder. A plain code's frozen bits seldom tell these words from the answer. */
    private final @Nullable NearestWords nearest;
    private float[] llrs = {};
    private int offset;

    Rung(Framing code, int listSize, Thresholds thresholds, KernelSide side, Earlier kind, Tolerance tolerance) {
        this(code, listSize, thresholds, side, kind, tolerance, new ForkLog(code.mother().data().count(), listSize));
    }

    private Rung(Framing code, int listSize, Thresholds thresholds, KernelSide side, Earlier kind, Tolerance tolerance,
            ForkLog log) {
        super(code.mother(), listSize, thresholds, code.hasCrc(), side, log, kind);
        this.log = log;
        this.tolerance = tolerance;
        int length = code.mother().length();
        odds = rows.newOdds(length);
        nearest = code.mother().isPlain() ? new NearestWords(code, bitOps()) : null;
        unvisited = new UnvisitedMass(log, odds, rows.newDiscards(listSize), Checks.of(code), size - length);
    }

    @Override
    public int decode(float[] channel, int start) {
        llrs = channel;
        offset = start;
        return super.decode(channel, start);
    }

    /** Weights need true LLRs, which coarse and rescaled ones seldom are. */
    @Override
    boolean declines() {
        return isCoarse || stepsPerNat != Quantiser.STEPS_PER_NAT;
    }

    @Override
    void start() {
        super.start();
        log.count = 0;
        log.cut = walk.cut;
    }

    @Override
    public boolean doubts(int rank) {
        // Without a fork, every other branch lay beyond the gap or could not beat the earlier answer.
        if (log.count == 0) {
            return false;
        }
        codeword(rank, odds.word);
        odds.load(llrs, offset);
        double weight = unvisited.over(ranking.lane(rank), stepsPerNat);
        if (nearest != null) {
            weight = Math.max(weight, nearest.weight(odds) / walk.buffers.listSize);
        }
        return !tolerance.allows(weight, odds.support);
    }
}
