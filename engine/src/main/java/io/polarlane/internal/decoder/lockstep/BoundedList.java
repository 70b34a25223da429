package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.pipeline.stage.Earlier;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.KernelSide;
import org.jspecify.annotations.Nullable;

/**
 * A pruned list under a {@link PathBound}. It loses no path that would end ahead of the earlier stage's. That pays
 * since a stage is often right where it is in doubt.
 */
public sealed class BoundedList extends LockstepDecoder permits Rung {
    private final Earlier kind;
    private final @Nullable PathBound bound;
    private final @Nullable Kernel follower;
    private boolean bounded;

    BoundedList(MotherCode code, int listSize, Thresholds thresholds, boolean wholeList, KernelSide side,
            @Nullable ForkLog log, Earlier kind) {
        this(code, listSize, thresholds, wholeList, side, log, kind, kind == Earlier.NOTHING || !takes(code)
                ? null
                : new PathBound(code.length(), kind == Earlier.SC_PATH ? 1 : listSize));
    }

    private BoundedList(MotherCode code, int listSize, Thresholds thresholds, boolean wholeList, KernelSide side,
            @Nullable ForkLog log, Earlier kind, @Nullable PathBound bound) {
        super(code, listSize, thresholds, wholeList, side, log, bound);
        this.kind = bound == null ? Earlier.NOTHING : kind;
        this.bound = bound;
        follower = bound == null ? null : bound.follower(rows, rootBuffers.llrs);
    }

    /** Other codes are decoded without a bound. */
    static boolean takes(MotherCode code) {
        return code.length() > PathBound.NODE && code.dynamic() == null;
    }

    @Override
    public Earlier buildsOn() {
        return kind;
    }

    @Override
    public int decodeAfter(long[] earlier, float[] channel, int offset) {
        if (bound != null) {
            System.arraycopy(earlier, 0, bound.sums, 0, Bits.words(size));
        }
        bounded = true;
        try {
            return decode(channel, offset);
        } finally {
            bounded = false;
        }
    }

    @Override
    void start() {
        super.start();
        if (bounded && follower != null) {
            Kernel.call(follower, walk.gap);
        } else if (bound != null) {
            bound.lift();
        }
    }
}
