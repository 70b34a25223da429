package io.polarlane.internal.decoder.batchsc;

import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import org.jspecify.annotations.Nullable;

/**
 * When SC's answer is trusted without a list: if no decision was weak, or if no rival path seems to be near.
 *
 * @param strongNats a frame is settled if every data leaf's magnitude is above this
 * @param toll what a rival is thought to pay at a frozen leaf; null if the weakest decision alone counts
 * @param behindNats a frame is also settled if the best rival ends more than this behind
 * @param noisyBelow a frame whose LLRs have a lower mean magnitude, in nats, comes from a channel on which the list
 *     loses many frames too, and {@link #relaxedNats} is then strong enough; 0 if no frame is taken so
 * @param coarseNats the mean magnitude for which {@code strongNats} is meant in a frame of coarse LLRs, or infinity.
 *     Nothing else settles such a frame, since tolls and noise are told by the true scale
 */
public record Screen(
        double strongNats, FrameLanes.@Nullable Toll toll, double behindNats, double noisyBelow, double coarseNats) {
    /** No decision is sure to be measured beyond this. */
    public static final double WIDEST_NATS = 256;

    static final int STEPS_PER_NAT = 16;
    private static final double RELIEF_NATS = 1.75;
    /** This many LLRs tell the channel to about a tenth of a dB. */
    static final int SAMPLE = 512;

    Screen(double strongNats, FrameLanes.@Nullable Toll toll, double behindNats, double noisyBelow) {
        this(strongNats, toll, behindNats, noisyBelow, Double.POSITIVE_INFINITY);
    }

    /** This screen with all thresholds moved by the same amount, so that the first is this one. */
    public Screen at(double nats, double coarse) {
        return new Screen(nats, toll, behindNats + nats - strongNats, noisyBelow, coarse);
    }

    double relaxedNats() {
        return Math.max(0, strongNats - RELIEF_NATS);
    }

    /** Whether a frame is noisy, from the summed magnitude in steps of its first {@link #SAMPLE} LLRs. */
    boolean isNoisy(int magnitudes) {
        return magnitudes < noisyBelow * STEPS_PER_NAT * SAMPLE;
    }
}
