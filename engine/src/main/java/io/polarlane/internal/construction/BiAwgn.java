package io.polarlane.internal.construction;

/** Information rates, in bits, of a binary-input AWGN channel whose LLR is N(m, 2m). Each takes the mean m. */
public final class BiAwgn {
    private static final double LN_2 = StrictMath.log(2);
    /** Below this mean the first term of a series is exact to six digits; above the other, 1 − C is below 1e-20. */
    private static final double USELESS = 1e-6;
    private static final double NOISELESS = 200;

    private BiAwgn() {}

    /** The mean 2/σ² of the channel's LLRs, for a code of this payload rate at an Eb/N0 in dB. */
    public static double meanLlr(double rate, double ebn0) {
        return 4 * rate * StrictMath.pow(10, ebn0 / 10);
    }

    /** E0 = 1 − log2(1 + e^(−m/4)). */
    public static double cutoffRate(double mean) {
        return -StrictMath.log1p(StrictMath.expm1(-mean / 4) / 2) / LN_2;
    }

    /** C = 1 − E[log2(1 + e^(−λ))]. */
    public static double capacity(double mean) {
        return mean < USELESS ? mean / (4 * LN_2) : 1 - lossMoment(mean, 0, 1);
    }

    /** V = Var[log2(1 + e^(−λ))], in bits². */
    public static double dispersion(double mean) {
        return lossMoment(mean, lossMoment(mean, 0, 1), 2);
    }

    /** ln D, where D = Q((N·C − K + ½·log2 N) / √(N·V)) is the normal approximation to the best possible FER. */
    public static double logNormalApproximation(int n, int k, double mean) {
        double margin = n * capacity(mean) - k + StrictMath.log(n) / (2 * LN_2);
        return logQ(margin / StrictMath.sqrt(n * dispersion(mean)));
    }

    /** E[(log2(1 + e^(−λ)) − centre)^power]. The trapezoid rule converges exponentially on it. */
    private static double lossMoment(double mean, double centre, int power) {
        if (mean > NOISELESS) {
            return 0;
        }
        double sigma = StrictMath.sqrt(2 * mean);
        double step = Math.min(0.6, 0.8 / sigma);
        double sum = 0;
        // The loss lies near λ = 0, which is σ/2 deviations below the mean.
        for (double z = -8 - sigma / 2; z < 8; z += step) {
            double loss = StrictMath.log1p(StrictMath.exp(-mean - sigma * z)) / LN_2 - centre;
            sum += (power == 1 ? loss : loss * loss) * StrictMath.exp(-z * z / 2);
        }
        return sum * step / StrictMath.sqrt(2 * Math.PI);
    }

    /** The logarithm of the Gaussian tail, which stays finite long after the tail itself underflows. */
    public static double logQ(double x) {
        if (x < 0) {
            return StrictMath.log1p(-StrictMath.exp(logQ(-x)));
        }
        double logDensity = -x * x / 2 - StrictMath.log(2 * Math.PI) / 2;
        if (x < 3) {
            double sum = 0;
            double term = x;
            for (int odd = 3; term > 1e-17 * sum; odd += 2) {
                sum += term;
                term *= x * x / odd;
            }
            return StrictMath.log(0.5 - sum * StrictMath.exp(logDensity));
        }
        // Laplace's continued fraction for the density over the tail.
        double ratio = x;
        for (int i = 60; i >= 1; i--) {
            ratio = x + i / ratio;
        }
        return logDensity - StrictMath.log(ratio);
    }
}
