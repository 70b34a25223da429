package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.simd.FloatToFixed;
import io.polarlane.internal.simd.Levels;
import io.polarlane.internal.simd.MinSum;
import java.util.Arrays;

/**
 * Turns a frame of float LLRs into 16-bit steps. An ordinary frame gets 16 steps a nat. One whose LLRs are mostly huge
 * or tiny gets the power of two that suits them.
 *
 * <p>Most of a frame may be <i>marks</i>: LLRs of a few magnitudes, far above the rest. Either they stand for known
 * bits and the rest is the signal, or they are hard decisions and the rest are outliers. Both decode well if the marks
 * get a scale of their own, just above the rest, so there is no need to tell which.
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
    /** Marks lie within this many exponents, at the top of their window. */
    private static final int MARKS_SPAN = 4;
    /** The rest is put this many exponents lower than it would be alone, so that marks outweigh it. */
    private static final int HEADROOM = 2;

    private final FloatToFixed floatToFixed;
    private final short[] steps;
    private final int length;
    private final float[] padded = new float[Tree.MIN_LENGTH];
    /** Entry e + 1 counts the finite, non-zero LLRs with an exponent of at most e. */
    private final int[] upTo = new int[EXPONENTS + 1];
    private final Levels levels = new Levels();

    /** {@code floatToFixed} writes to {@code steps}. */
    Quantiser(FloatToFixed floatToFixed, short[] steps, int length) {
        this.floatToFixed = floatToFixed;
        this.steps = steps;
        this.length = length;
    }

    /** Quantises a frame, and returns its steps per nat. */
    float quantise(float[] llrs, int offset) {
        return 4 * round(llrs, offset, STEPS_PER_NAT) >= length ? STEPS_PER_NAT : rescale(llrs, offset);
    }

    private int round(float[] llrs, int offset, float scale) {
        if (length >= padded.length) {
            return floatToFixed.round(llrs, offset, length, scale);
        }
        System.arraycopy(llrs, offset, padded, padded.length - length, length);
        return floatToFixed.round(padded, 0, padded.length, scale);
    }

    private float rescale(float[] llrs, int offset) {
        countExponents(llrs, offset);
        int window = fittingWindow();
        int marks = -1;
        while (window != ORDINARY && upTo[window] > 0 && holdsMarks(llrs, offset, window)) {
            marks = window;
            Arrays.fill(upTo, lowestMark(marks), upTo.length, upTo[lowestMark(marks)]);
            window = fittingWindow();
        }
        float scale = scale(marks >= 0 && window != ORDINARY ? window + HEADROOM : window);
        if (scale != STEPS_PER_NAT) {
            round(llrs, offset, scale);
        }
        int start = FloatToFixed.START + Math.max(0, padded.length - length);
        for (int i = 0; marks >= 0 && i < length; i++) {
            if (exponent(llrs[offset + i]) >= lowestMark(marks)) {
                steps[start + i] = MinSum.saturate((int) Math.rint(llrs[offset + i] * scale(marks - 1)));
            }
        }
        return scale;
    }

    private void countExponents(float[] llrs, int offset) {
        Arrays.fill(upTo, 0);
        for (int i = 0; i < length; i++) {
            float llr = llrs[offset + i];
            if (Float.isNaN(llr)) {
                throw TreeDecoder.notANumber(i);
            }
            if (llr != 0 && Float.isFinite(llr)) {
                upTo[exponent(llr) + 1]++;
            }
        }
        for (int e = 1; e < upTo.length; e++) {
            upTo[e] += upTo[e - 1];
        }
    }

    /** The ordinary window if it holds a fair share of the LLRs that say anything, else the one that holds most. */
    private int fittingWindow() {
        int fullest = ORDINARY;
        for (int start = LOWEST; start < EXPONENTS; start++) {
            fullest = inWindow(start) > inWindow(fullest) ? start : fullest;
        }
        return 4 * inWindow(ORDINARY) >= inWindow(fullest) ? ORDINARY : fullest;
    }

    private boolean holdsMarks(float[] llrs, int offset, int window) {
        levels.clear();
        for (int i = offset; i < offset + length; i++) {
            int exponent = exponent(llrs[i]);
            if (exponent >= lowestMark(window) && exponent < Math.min(window + WINDOW, EXPONENTS)
                    && !levels.add(Math.round(Math.abs(llrs[i]) * scale(window)))) {
                return false;
            }
        }
        return levels.recur() && 2 * (upTo[lowestMark(window)] - upTo[window]) < inWindow(window);
    }

    private int inWindow(int start) {
        return upTo[Math.min(start + WINDOW, EXPONENTS)] - upTo[start];
    }

    private static int lowestMark(int window) {
        return window + WINDOW - MARKS_SPAN;
    }

    private static int exponent(float llr) {
        return Math.max(Math.getExponent(llr) + Float.MAX_EXPONENT, LOWEST);
    }

    /** The steps per nat that make a window's LLRs well scaled. */
    private static float scale(int window) {
        return Math.scalb(STEPS_PER_NAT, ORDINARY - window);
    }
}
