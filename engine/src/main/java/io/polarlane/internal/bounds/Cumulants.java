package io.polarlane.internal.bounds;

import io.polarlane.internal.construction.BiAwgn;

/** A cumulant generating function and its first three derivatives at one tilt. Y is the tilted variable, centred. */
record Cumulants(double value, double slope, double curvature, double third) {
    private static final double SQRT_2_PI = Math.sqrt(2 * Math.PI);
    /** From here on the leading terms in 1/z are more accurate than the differences that they replace. */
    private static final double FAR = 100;

    /** Of the sum of so many independent copies. */
    Cumulants times(int n) {
        return new Cumulants(n * value, n * slope, n * curvature, n * third);
    }

    /** E[exp(−rate·Y); Y > 0]. */
    double above(double rate) {
        return tail(rate * Math.sqrt(curvature), skewness());
    }

    /** E[exp(rate·Y); Y < 0]. */
    double below(double rate) {
        return tail(rate * Math.sqrt(curvature), -skewness());
    }

    /** Q(z)·exp(z²/2), for z ≥ 0. */
    static double psi(double z) {
        return z > FAR ? (1 - 1 / (z * z)) / (z * SQRT_2_PI) : Math.exp(BiAwgn.logQ(z) + z * z / 2);
    }

    /** Bounded, since the expansion below could otherwise turn negative. */
    private double skewness() {
        double skewness = third / Math.pow(curvature, 1.5);
        return Double.isNaN(skewness) ? 0 : Math.clamp(skewness, -2, 2);
    }

    /** With the first term of Edgeworth's expansion. */
    private static double tail(double z, double skewness) {
        double term = z > FAR ? -3 / (z * z * SQRT_2_PI) : (z * z - 1) / SQRT_2_PI - z * z * z * psi(z);
        return psi(z) + skewness / 6 * term;
    }
}
