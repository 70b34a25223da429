package io.polarlane.internal.simd;

/** Rounds float LLRs to 16-bit steps, from {@link #START} of its array. */
public interface FloatToFixed {
    /** Where vectors start in a short array: on a cache line, if the JVM aligns objects to 64 bytes. */
    int START = 24;
    /** Magnitudes from here… */
    int WELL_SCALED_FROM = 4;
    /** …to below here have both precision and room to grow. */
    int WELL_SCALED_BELOW = 1024;

    /**
     * Rounds {@code llr * scale} to the nearest step, ties to even. {@code count} is a multiple of 32.
     *
     * @return how many results are well scaled, or −1 if an LLR is NaN
     */
    int round(float[] channel, int offset, int count, float scale);
}
