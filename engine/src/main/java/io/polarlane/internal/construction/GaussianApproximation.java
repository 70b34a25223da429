package io.polarlane.internal.construction;

import java.util.Arrays;

/**
 * Density evolution that takes each bit channel's LLR to be N(m, 2m).
 *
 * <p>With ψ(m) = 1 − E[tanh(λ/2)], let z = −ln ψ(m). The ratio z/m falls smoothly from 1/2 to 1/4, so its logarithm is
 * tabulated against ln m and everything else stays in logarithms. No mean underflows or ties, however long the code.
 * {@link StrictMath} makes a design the same on every machine.
 */
public final class GaussianApproximation {
    private static final int FIRST = -14;
    private static final int LAST = 18;
    private static final int PER_UNIT = 8;
    private static final double[] LOG_RATIO = tabulate();

    private GaussianApproximation() {}

    /**
     * The logarithm of each bit channel's mean LLR, given the channel's own mean, 2/σ².
     *
     * @param coverage how often each position of the codeword is sent: 0 if punctured, and +∞ if shortened
     */
    public static double[] logMeans(double[] coverage, double channelMean) {
        return Polarization.evolve(Arrays.stream(coverage).map(times -> StrictMath.log(times * channelMean)).toArray(),
                GaussianApproximation::checkNode, GaussianApproximation::variableNode);
    }

    /** ln(a + b), from ln a and ln b. */
    private static double variableNode(double first, double second) {
        double low = Math.min(first, second);
        double high = Math.max(first, second);
        if (Double.isInfinite(low) || Double.isInfinite(high)) {
            return high;
        }
        return high + StrictMath.log1p(StrictMath.exp(low - high));
    }

    /** ln ψ⁻¹(1 − (1 − ψ(a))(1 − ψ(b))), from ln a and ln b. */
    private static double checkNode(double first, double second) {
        double low = Math.min(first, second);
        double high = Math.max(first, second);
        if (Double.isInfinite(low) || Double.isInfinite(high)) {
            return low;
        }
        double logZ = low + logRatio(low);
        double otherLogZ = high + logRatio(high);
        double z = StrictMath.exp(logZ);
        double otherZ = StrictMath.exp(otherLogZ);
        double tanh = -StrictMath.expm1(-z);
        double otherTanh = -StrictMath.expm1(-otherZ);
        double target;
        if (logZ <= -30) {
            target = logZ + (otherLogZ <= -30 ? otherLogZ : StrictMath.log(otherTanh));
        } else {
            target = StrictMath.log(z < 1
                    ? -StrictMath.log1p(-tanh * otherTanh)
                    : z - StrictMath.log1p(tanh * StrictMath.exp(z - otherZ)));
        }
        double result = target;
        // The ratio's slope is below 0.15, so each round gains about a digit.
        for (int round = 0; round < 12; round++) {
            result = target - logRatio(result);
        }
        return result;
    }

    /** ln(z/m), by cubic interpolation. */
    private static double logRatio(double logMean) {
        double x = Math.clamp((logMean - FIRST) * PER_UNIT, 1, LOG_RATIO.length - 3);
        int i = (int) x;
        double t = x - i;
        return -t * (t - 1) * (t - 2) / 6 * LOG_RATIO[i - 1]
                + (t + 1) * (t - 1) * (t - 2) / 2 * LOG_RATIO[i]
                - (t + 1) * t * (t - 2) / 2 * LOG_RATIO[i + 1]
                + (t + 1) * t * (t - 1) / 6 * LOG_RATIO[i + 2];
    }

    /** Uses ψ(m) = exp(−m/4) · E[sech(x/2)] for x ~ N(0, 2m). The trapezoid rule converges exponentially on it. */
    private static double[] tabulate() {
        double[] table = new double[(LAST - FIRST) * PER_UNIT + 1];
        for (int i = 0; i < table.length; i++) {
            double mean = StrictMath.exp(FIRST + (double) i / PER_UNIT);
            double sigma = StrictMath.sqrt(2 * mean);
            double step = Math.min(sigma / 2, 0.6);
            double sum = 0.5;
            for (double x = step; x < Math.min(9 * sigma, 70); x += step) {
                sum += StrictMath.exp(-x * x / (4 * mean)) / StrictMath.cosh(x / 2);
            }
            double expectation = 2 * sum * step / (sigma * StrictMath.sqrt(2 * Math.PI));
            table[i] = StrictMath.log(0.25 - StrictMath.log(expectation) / mean);
        }
        return table;
    }
}
