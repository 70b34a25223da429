package io.polarlane.internal.code;

import java.util.Arrays;

/**
 * The likeliest factor that makes true LLRs of those of decoded frames. On any channel, a true LLR of magnitude m has
 * the wrong sign once in 1 + e^m times. For one thread.
 */
public final class ScaleFit {
    /** The factor is sought within this ratio of a guess. */
    private static final double REACH = 64;
    private static final int BISECTIONS = 12;

    /** The finite LLRs, positive where they agree with their bit. */
    private float[] support = {};
    private int count;

    public void add(float[] llrs, byte[] bits) {
        if (count + llrs.length > support.length) {
            support = Arrays.copyOf(support, 2 * count + llrs.length);
        }
        for (int i = 0; i < llrs.length; i++) {
            if (Float.isFinite(llrs[i])) {
                support[count++] = bits[i] == 0 ? llrs[i] : -llrs[i];
            }
        }
    }

    public double factor(double guess) {
        double low = guess / REACH;
        double high = guess * REACH;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = Math.sqrt(low * high);
            double slope = 0;
            for (int i = 0; i < count; i++) {
                slope += support[i] / (1 + Math.exp(middle * support[i]));
            }
            if (slope > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** The standard error of that factor's logarithm. It is infinite without frames, and huge if no sign was wrong. */
    public double error(double factor) {
        double information = 0;
        for (int i = 0; i < count; i++) {
            double llr = factor * support[i];
            information += llr * llr / (2 + 2 * Math.cosh(llr));
        }
        return 1 / Math.sqrt(information);
    }
}
