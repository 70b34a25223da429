package io.polarlane.kernel;

/** Min-sum arithmetic on single values. */
public final class MinSum {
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

    static short saturate(int value) {
        return (short) Math.max(Math.min(value, Rows.MAX), -Rows.MAX);
    }
}
