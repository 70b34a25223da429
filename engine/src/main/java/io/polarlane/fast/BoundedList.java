package io.polarlane.fast;

import io.polarlane.core.MotherCode;
import io.polarlane.core.Sequel;
import io.polarlane.kernel.Kernels;

/**
 * A pruned list of which only the best path is wanted, under an {@link ScBound}. It loses no path that would end ahead
 * of SC's. That pays since SC is often right where it is in doubt.
 */
public final class BoundedList extends LockstepDecoder implements Sequel {
    private final ScBound bound;

    /** The code is one that it {@link #takes}. Thresholds are in nats. */
    public BoundedList(MotherCode code, int listSize, double mt, double gap, Kernels.Side side) {
        this(code, listSize, mt, gap, side, new ScBound(code.length()));
    }

    private BoundedList(MotherCode code, int listSize, double mt, double gap, Kernels.Side side, ScBound bound) {
        super(code, listSize, mt, gap, false, side, null, bound);
        this.bound = bound;
    }

    public static boolean takes(MotherCode code) {
        return code.length() > ScBound.NODE && code.dynamic() == null;
    }

    @Override
    public long[] scCodeword() {
        return bound.sums;
    }

    @Override
    void start() {
        super.start();
        bound.follow(rows, rootBuffers.llrs, walk.gap);
    }
}
