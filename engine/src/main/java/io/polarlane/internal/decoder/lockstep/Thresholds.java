package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.simd.Coarseness;

/**
 * What a fast list prunes by, in nats. An infinite value switches its rule off.
 *
 * @param coarse the mean magnitude for which the other two are meant in a frame of {@link Coarseness coarse} LLRs
 */
public record Thresholds(double mt, double gap, double coarse) {
    public static final Thresholds NONE = new Thresholds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The same for every frame. */
    public Thresholds(double mt, double gap) {
        this(mt, gap, Double.POSITIVE_INFINITY);
    }

    Thresholds withMt(double other) {
        return new Thresholds(other, gap, coarse);
    }

    /** The most that a less likely branch may cost. Its bit metric is below mt exactly when |λ| > ln(2·e^−mt − 1). */
    double cut() {
        return Math.min(cut(mt), gap);
    }

    static double cut(double mt) {
        return StrictMath.log(2 - StrictMath.exp(mt)) - mt;
    }
}
