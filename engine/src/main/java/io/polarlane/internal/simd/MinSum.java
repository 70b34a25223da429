package io.polarlane.internal.simd;

/** Min-sum arithmetic on single values. */
public final class MinSum {
    /** The largest magnitude. −32768 never appears, so negating is always safe. */
    public static final short MAX = Short.MAX_VALUE;

    private MinSum() {}

    /** The smaller magnitude with the product of the signs. */
    public static int f(int a, int b) {
        return Math.max(Math.min(a, b), -Math.max(a, b));
    }

    /** {@code b + a}, or {@code b − a} if bit 0 of {@code sum} is set. */
    public static int g(int a, int b, int sum) {
        int sign = -(sum & 1);
        return b - sign + (a ^ sign);
    }

    public static short saturate(int value) {
        // Saturation is rare, so one branch is quicker than two comparisons that choose.
        return (short) (Integer.compareUnsigned(value + MAX, 2 * MAX) <= 0 ? value : value < 0 ? -MAX : MAX);
    }
}
