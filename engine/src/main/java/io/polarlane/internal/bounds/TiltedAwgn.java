package io.polarlane.internal.bounds;

/**
 * The binary-input AWGN channel y = ±a + z, tilted by Gallager's parameter ρ. With s = 1/(1 + ρ), the output
 * distribution that achieves the error exponent is Q(y) ∝ φ(y)·cosh(s·a·y)^(1/s). Everything is in nats, and comes from
 * the trapezoid rule, which converges exponentially here.
 */
final class TiltedAwgn {
    /** Deviations of the noise beyond which nothing is left. */
    private static final double TAIL = 10;

    private final double s;
    /** a·y at each node. */
    private final double[] halfLlrs;
    private final double[] logCosh;
    /** ln Q, as the nodes' probabilities. */
    private final double[] logOutput;
    private final double e0;

    /** {@code sharpness} is the largest tilt that will be asked for, which sets the step. */
    TiltedAwgn(double amplitude, double s, double sharpness) {
        this.s = s;
        double step = Math.clamp(0.4 / (sharpness * amplitude), 0.005, 0.4);
        int half = (int) ((amplitude + TAIL) / step);
        halfLlrs = new double[2 * half + 1];
        logCosh = new double[halfLlrs.length];
        logOutput = new double[halfLlrs.length];
        for (int i = 0; i < halfLlrs.length; i++) {
            double y = (i - half) * step;
            halfLlrs[i] = amplitude * y;
            logCosh[i] = logCosh(s * halfLlrs[i]);
            logOutput[i] = logCosh[i] / s - y * y / 2 + Math.log(step / Math.sqrt(2 * Math.PI));
        }
        double logNorm = logSum(logOutput);
        for (int i = 0; i < logOutput.length; i++) {
            logOutput[i] -= logNorm;
        }
        e0 = amplitude * amplitude / 2 - logNorm;
    }

    /** Gallager's E0 at ρ. */
    double gallager() {
        return e0;
    }

    /** ω″: the variance of a rival codeword's log-likelihood, given the output. */
    double rivalVariance() {
        double sum = 0;
        for (int i = 0; i < halfLlrs.length; i++) {
            sum += halfLlrs[i] * halfLlrs[i] * Math.exp(logOutput[i] - 2 * logCosh[i]);
        }
        return sum;
    }

    /** The cumulant generating function of ln W(y|+)/Q(y) under Q. */
    Cumulants likelihoodRatio(double at) {
        double[] ratios = new double[halfLlrs.length];
        for (int i = 0; i < ratios.length; i++) {
            ratios[i] = halfLlrs[i] - logCosh[i] / s - e0;
        }
        return tilt(ratios, at);
    }

    private Cumulants tilt(double[] values, double by) {
        double[] weights = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            weights[i] = logOutput[i] + by * values[i];
        }
        double total = logSum(weights);
        double mean = 0;
        for (int i = 0; i < values.length; i++) {
            weights[i] = Math.exp(weights[i] - total);
            mean += weights[i] * values[i];
        }
        double variance = 0;
        double third = 0;
        for (int i = 0; i < values.length; i++) {
            double deviation = values[i] - mean;
            variance += weights[i] * deviation * deviation;
            third += weights[i] * deviation * deviation * deviation;
        }
        return new Cumulants(total, mean, variance, third);
    }

    /** ln Σ exp. */
    static double logSum(double[] logs) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double each : logs) {
            largest = Math.max(largest, each);
        }
        double sum = 0;
        for (double each : logs) {
            sum += Math.exp(each - largest);
        }
        return largest + Math.log(sum);
    }

    private static double logCosh(double x) {
        double size = Math.abs(x);
        return size < 1 ? Math.log1p(2 * Math.pow(Math.sinh(size / 2), 2))
                : size + Math.log1p(Math.exp(-2 * size)) - Math.log(2);
    }
}
