package io.polarlane;

/** Checks on the sizes of callers' arrays. */
final class Sizes {
    private Sizes() {}

    static void require(String what, long actual, String formula, long expected) {
        if (actual != expected) {
            throw new IllegalArgumentException("the " + what + " has " + actual + " values but needs " + formula + " = "
                    + expected + "; pass one of that size");
        }
    }

    /** The number of frames in a batch, which must be whole. */
    static int frames(long llrs, int length) {
        if (llrs % length != 0) {
            throw new IllegalArgumentException(
                    "the batch of " + llrs + " LLRs ends in mid-frame; pass a multiple of N = " + length);
        }
        return Math.toIntExact(llrs / length);
    }
}
