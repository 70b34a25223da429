package io.polarlane;

import java.util.Arrays;

/**
 * Estimates the factor that turns a stream of frames into true LLRs, without decoding them. It follows a gain that
 * drifts or jumps, and belongs to one thread.
 *
 * <p>On AWGN a true LLR is ±m plus Gaussian noise of variance 2m. The ratio of the fourth moment to the square of the
 * second does not depend on the scale, and gives m. True LLRs then have the second moment m² + 2m. Under
 * fading the factor comes out too small, which is the safe side for pruning.
 */
public final class ScaleEstimate {
    /** Values over which the past fades by 1/e, so that the estimate follows a gain that drifts. */
    private static final double MEMORY = 1 << 14;
    /** Input without noise has no scale. It is given this mean, at which every bit is certain. */
    private static final double MAX_MEAN = 64;
    /** Octaves around a frame's median beyond which a value stands for "known" or "not sent", as 1e9 does. */
    private static final int OCTAVES_ABOVE = 3;
    private static final int OCTAVES_BELOW = 16;
    /** A frame whose power is this far from the past's starts a new estimate: the gain has jumped. */
    private static final double JUMP = 4;
    private static final int MIN_VALUES_FOR_JUMP = 32;
    private static final int EXPONENT_SHIFT = 23;
    private static final int INFINITE = 0xFF;

    /** The mean at Eb/N0 = 0 dB, below which codes are not used. Fading, too, makes the moments claim less. */
    private final double minMean;
    private final int[] exponents = new int[INFINITE + 1];
    private double count;
    private double squares;
    private double fourths;

    /** For frames of this code. */
    public ScaleEstimate(Code code) {
        minMean = 4 * code.rate();
    }

    /** Takes the next frame. */
    public void add(float[] llrs) {
        int median = medianExponent(llrs);
        int lowest = Math.max(1, median - OCTAVES_BELOW);
        int highest = Math.min(INFINITE - 1, median + OCTAVES_ABOVE);
        int values = 0;
        double second = 0;
        double fourth = 0;
        for (float llr : llrs) {
            int exponent = exponent(llr);
            if (exponent >= lowest && exponent <= highest) {
                double square = (double) llr * llr;
                values++;
                second += square;
                fourth += square * square;
            }
        }
        double change = second * count / (squares * values);
        boolean jumped = values >= MIN_VALUES_FOR_JUMP && (change > JUMP || change < 1 / JUMP);
        double kept = jumped ? 0 : MEMORY / (MEMORY + values);
        count = kept * count + values;
        squares = kept * squares + second;
        fourths = kept * fourths + fourth;
    }

    /** About how many values the estimate rests on. */
    double count() {
        return count;
    }

    /** The factor for the last frame, from it and those before; 1 if they say nothing. */
    public double factor() {
        double mean = Math.clamp(mean(), minMean, MAX_MEAN);
        return count == 0 ? 1 : Math.clamp(
                Math.sqrt(mean * (mean + 2) * count / squares), Float.MIN_NORMAL, Float.MAX_VALUE);
    }

    /** Whether the values are all of nearly one size, as hard decisions are. */
    boolean isNoiseless() {
        return mean() >= MAX_MEAN;
    }

    /** Whether the values spread more than AWGN explains, so that {@link #factor} is only a lower bound. */
    boolean isLowerBound() {
        return mean() < minMean;
    }

    private double mean() {
        double kurtosis = fourths * count / (squares * squares);
        // The signal's share of the power, which is m / (m + 2).
        double share = Math.sqrt(Math.clamp((3 - kurtosis) / 2, 0, 1));
        return count == 0 ? MAX_MEAN : 2 * share / (1 - share);
    }

    /** Zeros and infinities do not count. */
    private int medianExponent(float[] llrs) {
        Arrays.fill(exponents, 0);
        for (float llr : llrs) {
            exponents[exponent(llr)]++;
        }
        int left = (llrs.length - exponents[0] - exponents[INFINITE] + 1) / 2;
        int median = 0;
        while (left > 0) {
            left -= exponents[++median];
        }
        return median;
    }

    private static int exponent(float value) {
        return (Float.floatToRawIntBits(value) >>> EXPONENT_SHIFT) & INFINITE;
    }
}
