package io.polarlane.internal.code;

/** Checks on the sizes of callers' arrays. */
public final class Sizes {
    private Sizes() {}

    public static void require(String what, long actual, String formula, long expected) {
        if (actual != expected) {
            throw new IllegalArgumentException("the " + what + " has " + actual + " values but needs " + formula + " = "
                    + expected + "; pass one of that size");
        }
    }

    /** The number of frames in a batch, which must be whole. */
    public static long frames(long llrs, int length) {
        if (llrs % length != 0) {
            throw new IllegalArgumentException("the batch of " + llrs + " LLRs ends in mid-frame, after "
                    + llrs % length + " of frame " + llrs / length + "; pass a multiple of N = " + length);
        }
        return llrs / length;
    }
}
