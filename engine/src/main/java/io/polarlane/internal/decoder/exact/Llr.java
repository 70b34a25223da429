package io.polarlane.internal.decoder.exact;

import io.polarlane.internal.pipeline.stage.TreeDecoder;

/** Exact arithmetic on log-likelihood ratios. */
public final class Llr {
    /** Stands in for infinity: above any float, yet a sum of many stays finite, so ∞ − ∞ never gives NaN. */
    private static final double CERTAIN = 1e40;

    private Llr() {}

    /** Copies a frame of channel LLRs into {@code to}. */
    public static void widen(float[] llrs, int offset, double[] to) {
        for (int i = 0; i < to.length; i++) {
            if (Float.isNaN(llrs[offset + i])) {
                throw TreeDecoder.notANumber(i);
            }
            to[i] = Math.clamp(llrs[offset + i], -CERTAIN, CERTAIN);
        }
    }

    /** Box-plus: the LLR of the sum of two bits, 2·atanh(tanh(a/2)·tanh(b/2)). */
    public static double f(double a, double b) {
        double low = Math.min(Math.abs(a), Math.abs(b));
        double high = Math.max(Math.abs(a), Math.abs(b));
        double magnitude;
        if (low < 1) {
            // This form keeps the relative precision of small values. The floor keeps their sign in a long chain of f.
            double product = Math.tanh(low / 2) * Math.tanh(high / 2);
            magnitude = Math.max(Math.log1p(2 * product / (1 - product)), Math.min(low, Double.MIN_NORMAL));
        } else {
            magnitude = low + Math.log((1 + Math.exp(-high - low)) / (1 + Math.exp(low - high)));
        }
        return (a < 0) == (b < 0) ? magnitude : -magnitude;
    }

    /** The LLR of the second bit, once the sum of both is known. */
    public static double g(double a, double b, int sum) {
        return sum == 0 ? b + a : b - a;
    }

    /** The bit metric φ, in bits, of deciding {@code u}. */
    public static double bitMetric(double llr, int u) {
        return 1 - softplus(u == 0 ? -llr : llr) / Math.log(2);
    }

    /** ln(1 + e^x). */
    private static double softplus(double x) {
        return Math.max(x, 0) + (Math.abs(x) > 40 ? 0 : Math.log1p(Math.exp(-Math.abs(x))));
    }
}
