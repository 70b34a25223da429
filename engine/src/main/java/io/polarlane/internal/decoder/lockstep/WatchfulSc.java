package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.simd.KernelSide;

/** SC that tells whether any of its decisions was weak. */
public final class WatchfulSc extends LockstepDecoder {
    private double weakNats = Double.NEGATIVE_INFINITY;

    public WatchfulSc(MotherCode code, double coarseNats, KernelSide side) {
        super(code, 1, new Thresholds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, coarseNats), true, side);
    }

    /** Sets the magnitude up to which a data leaf makes it hesitate. */
    public void watch(double nats) {
        weakNats = nats;
    }

    /** Whether the last frame had a data leaf that was no stronger than {@link #watch} was told. */
    public boolean hesitated() {
        return walk.hesitated;
    }

    /** Whether the last frame's LLRs were coarse. */
    public boolean wasCoarse() {
        return isCoarse;
    }

    /** The summed magnitude, in steps of 1/16 nat, of the last frame's first LLRs. */
    public int magnitudes(int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Math.abs(rootBuffers.llrs[Buffers.START + i]);
        }
        return stepsPerNat == Quantiser.STEPS_PER_NAT ? sum : Integer.MAX_VALUE;
    }

    @Override
    void start() {
        walk.start(weakNats * stepsPerNat * widening, Double.POSITIVE_INFINITY);
    }
}
