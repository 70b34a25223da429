package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.simd.FloatToFixed;
import java.util.Arrays;

/**
 * Turns a frame of float LLRs into 16-bit steps. An ordinary frame gets 16 steps a nat. One whose LLRs are mostly huge
 * or tiny gets the power of two that suits them.
 */
final class Quantiser {
    static final float STEPS_PER_NAT = 16;
    private static final int EXPONENTS = 255;
    /** How many binary exponents the well-scaled magnitudes span. */
    private static final int WINDOW =
            Integer.numberOfTrailingZeros(FloatToFixed.WELL_SCALED_BELOW / FloatToFixed.WELL_SCALED_FROM);
    /** The lowest of them, biased as in a float, at the ordinary scale. */
    private static final int ORDINARY =
            Math.getExponent(FloatToFixed.WELL_SCALED_FROM / STEPS_PER_NAT) + Float.MAX_EXPONENT;
    /** The lowest window whose scale is still a finite float. */
    private static final int LOWEST = ORDINARY + Math.getExponent(STEPS_PER_NAT) - Float.MAX_EXPONENT;

    private final FloatToFixed floatToFixed;
    private final int length;
    private final float[] padded = new float[Tree.MIN_LENGTH];
    /** Entry e + 1 counts the finite, non-zero LLRs with an exponent of at most e. */
    private final int[] upTo = new int[EXPONENTS + 1];

    Quantiser(FloatToFixed floatToFixed, int length) {
        this.floatToFixed = floatToFixed;
        this.length = length;
    }

    /** Quantises a frame, and returns its steps per nat. */
    float quantise(float[] llrs, int offset) {
        if (4 * round(llrs, offset, STEPS_PER_NAT) >= length) {
            return STEPS_PER_NAT;
        }
        float scale = fittingScale(llrs, offset);
        if (scale != STEPS_PER_NAT) {
            round(llrs, offset, scale);
        }
        return scale;
    }

    private int round(float[] llrs, int offset, float scale) {
        if (length >= padded.length) {
            return floatToFixed.round(llrs, offset, length, scale);
        }
        System.arraycopy(llrs, offset, padded, padded.length - length, length);
        return floatToFixed.round(padded, 0, padded.length, scale);
    }

    /** The ordinary scale if it suits a fair share of the LLRs that say anything, else the scale that suits most. */
    private float fittingScale(float[] llrs, int offset) {
        Arrays.fill(upTo, 0);
        for (int i = 0; i < length; i++) {
            float llr = llrs[offset + i];
            if (Float.isNaN(llr)) {
                throw TreeDecoder.notANumber(i);
            }
            if (llr != 0 && Float.isFinite(llr)) {
                upTo[Math.max(Math.getExponent(llr) + Float.MAX_EXPONENT, LOWEST) + 1]++;
            }
        }
        for (int e = 1; e < upTo.length; e++) {
            upTo[e] += upTo[e - 1];
        }
        int fullest = ORDINARY;
        for (int start = LOWEST; start < EXPONENTS; start++) {
            fullest = inWindow(start) > inWindow(fullest) ? start : fullest;
        }
        // Huge values often stand for known bits, and may then outnumber the others by far. Clipping them is harmless.
        boolean mostlyKnownBits = fullest > ORDINARY + 2 * WINDOW && inWindow(ORDINARY) > 0;
        return mostlyKnownBits || 4 * inWindow(ORDINARY) >= inWindow(fullest)
                ? STEPS_PER_NAT
                : Math.scalb(STEPS_PER_NAT, ORDINARY - fullest);
    }

    private int inWindow(int start) {
        return upTo[Math.min(start + WINDOW, EXPONENTS)] - upTo[start];
    }
}
