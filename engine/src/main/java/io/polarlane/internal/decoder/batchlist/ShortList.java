package io.polarlane.internal.decoder.batchlist;

import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import java.util.Optional;

/**
 * A list search that is simple enough to run with a frame on each lane.
 *
 * @param gap the most, in steps, that a branch may lie behind the best; {@link Lanes#NEVER} if nothing is pruned
 * @param coarseNats the mean magnitude above which coarse LLRs need a wider gap, or infinity
 * @param wholeList whether paths other than the best are wanted
 */
public record ShortList(MotherCode code, int size, int gap, double coarseNats, boolean wholeList) {
    public static final int MAX_SIZE = 8;
    /** Metrics below this, and a gap below half of it, keep saturation from changing any decision. */
    public static final short SAFE_METRIC = Lanes.NEVER / 2;

    /** Empty unless the code is plain, the list is short, and the gap is the only rule that binds. */
    public static Optional<ShortList> of(
            MotherCode code, int size, double cutSteps, double gapSteps, double coarseNats, boolean wholeList) {
        int gap = Math.clamp((long) gapSteps, 0, Lanes.NEVER);
        boolean suits = code.isPlain() && size > 1 && size <= MAX_SIZE && cutSteps >= gapSteps
                && (gap == Lanes.NEVER || gap < SAFE_METRIC / 2);
        return suits ? Optional.of(new ShortList(code, size, gap, coarseNats, wholeList)) : Optional.empty();
    }
}
