package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import org.jspecify.annotations.Nullable;

/** The state of one decoder's walk through the tree: its buffers, its pruning rules in steps, and its count of work. */
final class WalkState {
    final Buffers buffers;
    /** Each path's penalty with that of a rate-0 node added, which can outgrow 16 bits. */
    final int[] penalties;
    /** The most that a less likely branch may cost; −1 if none is wanted. */
    int cut;
    /** The most that a branch may lie behind the best. */
    int gap;
    /** For soft output, a branch this close to the best must be looked at even if it cannot survive. */
    int horizon;
    /** The gap that is left once only the best path matters, or for soft output its rivals too. */
    private int lastGap;
    long fgOps;
    /** Whether a list of one has met a branch that costs no more than the cut. */
    boolean hesitated;
    /** Null without soft output. */
    final @Nullable ForkLog log;
    /** Null with the tuned selection. */
    @Nullable FullSort sort;
    /** Each leaf's own cut in nats, of which {@link #cut} is the widest. Null where all have the same. */
    double @Nullable [] leafCuts;
    /** What turns those into the frame's steps. */
    double leafScale;

    WalkState(Buffers buffers, @Nullable ForkLog log) {
        this.log = log;
        this.buffers = buffers;
        penalties = new int[buffers.listSize];
    }

    void start(double cutSteps, double gapSteps) {
        cut = Math.clamp((long) cutSteps, -1, Lanes.NEVER);
        gap = Math.clamp((long) gapSteps, 0, Lanes.NEVER);
        fgOps = 0;
        hesitated = false;
        buffers.metrics[0] = 0;
        buffers.survivors.selections = 0;
    }

    /** Widens the cut, and leaves it to the {@link ForkLog} to enforce the real one. */
    void lookAsFarAs(double horizonSteps, double rivalSteps) {
        horizon = Math.clamp((long) horizonSteps, 0, Lanes.NEVER);
        lastGap = Math.clamp((long) rivalSteps, 0, gap);
        cut = Math.max(cut, horizon);
    }

    /** The cut of a node whose one fork is at this leaf. */
    int cutAt(int leaf) {
        return leafCuts == null ? cut : Math.min(cut, (int) (leafCuts[leaf] * leafScale));
    }

    /** How far a path lies behind the best. */
    int lag(int lane, int paths) {
        short[] metrics = buffers.metrics;
        int best = metrics[0];
        for (int path = paths - 1; path != 0; path--) {
            best = Math.min(best, metrics[path]);
        }
        return metrics[lane] - best;
    }

    /** From here on, only the best path matters. */
    void keepOnlyBest() {
        gap = lastGap;
        if (log == null) {
            cut = -1;
        } else {
            cut = Math.max(gap, horizon);
            log.cut = cut;
        }
    }
}
