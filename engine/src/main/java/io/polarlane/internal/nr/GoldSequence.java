package io.polarlane.internal.nr;

/** The pseudo-random sequence c of TS 38.211, section 5.2.1. */
final class GoldSequence {
    private static final int SKIPPED = 1600;
    private static final int TOP = 30;

    private GoldSequence() {}

    /** c(from) and the bits after it. */
    static byte[] bits(int init, int from, int length) {
        byte[] bits = new byte[length];
        int first = 1;
        int second = init & Integer.MAX_VALUE;
        for (int n = -SKIPPED - from; n < length; n++) {
            if (n >= 0) {
                bits[n] = (byte) ((first ^ second) & 1);
            }
            first = (first >>> 1) | (Integer.bitCount(first & 0b1001) & 1) << TOP;
            second = (second >>> 1) | (Integer.bitCount(second & 0b1111) & 1) << TOP;
        }
        return bits;
    }
}
