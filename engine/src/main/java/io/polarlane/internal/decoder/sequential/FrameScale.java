package io.polarlane.internal.decoder.sequential;

/**
 * Rescues a frame whose LLRs are all tiny or all huge. A list decoder barely notices such a scale, but a sequential one
 * weighs the LLRs against a fixed bias, and would search until its limit.
 */
final class FrameScale {
    private static final double LOWEST_ORDINARY = 1.0 / 8;
    private static final double HIGHEST_ORDINARY = 64;

    private FrameScale() {}

    /** 1 if any LLR is of the size that the channel gives; else what brings their geometric mean to that size. */
    static double of(float[] llrs, int offset, int length, double typical) {
        for (int i = offset; i < offset + length; i++) {
            float magnitude = Math.abs(llrs[i]);
            if (magnitude >= LOWEST_ORDINARY * typical && magnitude <= HIGHEST_ORDINARY * typical) {
                return 1;
            }
        }
        double logSum = 0;
        int count = 0;
        for (int i = offset; i < offset + length; i++) {
            if (llrs[i] != 0 && Float.isFinite(llrs[i])) {
                logSum += StrictMath.log(Math.abs(llrs[i]));
                count++;
            }
        }
        // Near the capacity of a rate-1/2 code, the LLRs' geometric mean is about two thirds of their RMS.
        return count == 0 ? 1 : typical * 2 / 3 / StrictMath.exp(logSum / count);
    }
}
