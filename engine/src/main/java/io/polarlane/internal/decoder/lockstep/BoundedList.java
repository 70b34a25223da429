package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Side;

/**
 * A pruned list of which only the best path is wanted, under an {@link ScBound}. It loses no path that would end ahead
 * of SC's. That pays since SC is often right where it is in doubt.
 */
public final class BoundedList extends LockstepDecoder {
    private final long[] scCodeword;
    private final Kernel follower;

    /** The code is one that it {@link #takes}. Thresholds are in nats. */
    public BoundedList(MotherCode code, int listSize, Thresholds thresholds, Side side) {
        this(code, listSize, thresholds, side, new ScBound(code.length()));
    }

    private BoundedList(MotherCode code, int listSize, Thresholds thresholds, Side side, ScBound bound) {
        super(code, listSize, thresholds, false, side, null, bound);
        scCodeword = bound.sums;
        follower = bound.follower(rows, rootBuffers.llrs);
    }

    public static boolean takes(MotherCode code) {
        return code.length() > ScBound.NODE && code.dynamic() == null;
    }

    @Override
    public boolean buildsOnEarlier() {
        return true;
    }

    @Override
    public int decodeAfter(long[] earlier, float[] channel, int offset) {
        System.arraycopy(earlier, 0, scCodeword, 0, Bits.words(size));
        return decode(channel, offset);
    }

    @Override
    void start() {
        super.start();
        Kernel.call(follower, walk.gap);
    }
}
