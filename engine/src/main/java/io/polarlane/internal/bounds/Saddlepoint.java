package io.polarlane.internal.bounds;

import io.polarlane.internal.construction.BiAwgn;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * The RCU and meta-converse bounds of Polyanskiy, Poor and Verdú for the binary-input AWGN channel, in saddlepoint
 * forms after Font-Segura, Vázquez-Vilar, Martinez, Guillén i Fàbregas and Lancho. The amplitude is that of a bit, in
 * deviations of the noise.
 */
public final class Saddlepoint {
    private static final double LN_2 = Math.log(2);
    /** From here on, even an uncoded bit is wrong less often than the smallest double. */
    private static final double NOISELESS = 40;
    private static final double MIN_TILT = 1e-6;
    private static final double MAX_TILT = 1e3;
    /** Beyond ρ = 9 or its mirror, the RCU bound is the union bound or 1. */
    private static final double MAX_RCU_TILT = 10;
    private static final int BISECTIONS = 36;
    /** The step of the numerical derivatives, as a share of 1 + ρ. */
    private static final double STEP = 0.01;

    private Saddlepoint() {}

    /**
     * E[min(1, e^X)], where e^X is the number of rivals times the chance that one beats the word sent. That chance's
     * factor in front of the exponential stays inside X's cumulants. Outside, it costs 20% at N = 128.
     */
    public static double rcu(int n, int k, double amplitude) {
        double logRivals = k * LN_2 + Math.log1p(-Math.pow(2, -k));
        double logUnion = logRivals + logPairwiseError(n, amplitude);
        double union = Math.exp(Math.min(0, logUnion));
        if (k == 1 || amplitude > NOISELESS) {
            return union;
        }
        // The first moment is known exactly, and the approximation's error there is spread over ρ.
        double error = logUnion - logRivals - logPairwiseMoment(n, amplitude, 1);
        DoubleUnaryOperator logMoment =
                rho -> rho * (logRivals + rho * error) + logPairwiseMoment(n, amplitude, rho);
        double tilt = tiltWhere(1 / MAX_RCU_TILT, MAX_RCU_TILT, s -> cumulants(logMoment, 1 / s - 1).slope() < 0);
        double rho = 1 / tilt - 1;
        Cumulants x = cumulants(logMoment, rho);
        double scale = Math.exp(Math.min(0, x.value()));
        double bound = rho > 1 ? union - scale * (x.above(rho - 1) - x.above(rho))
                : rho < 0 ? 1 - scale * (x.below(-rho) - x.below(1 - rho)) : scale * (x.above(rho) + x.below(1 - rho));
        // A rival is the very word sent once in 2^N, so the bound is never below that.
        return bound >= 0 ? Math.min(Math.max(bound, Math.exp(logRivals - n * LN_2)), union) : union;
    }

    /** The test is against the output distribution that achieves the error exponent. */
    public static double metaConverse(int n, int k, double amplitude) {
        if (amplitude > NOISELESS) {
            return 0;
        }
        double s = tiltWhere(MIN_TILT, MAX_TILT / Math.min(1, amplitude), tilt -> {
            Cumulants ratio = likelihoodRatio(n, amplitude, tilt);
            return ratio.value() - tilt * ratio.slope() + Math.log(ratio.above(tilt)) < -k * LN_2;
        });
        Cumulants ratio = likelihoodRatio(n, amplitude, s);
        double scale = Math.exp(Math.min(0, ratio.value() + (1 - s) * ratio.slope()));
        return s <= 1 ? scale * ratio.below(1 - s) : 1 - scale * ratio.above(s - 1);
    }

    /** Above capacity the tilt exceeds 1, and the output distribution stays that of capacity. */
    private static Cumulants likelihoodRatio(int n, double amplitude, double tilt) {
        return new TiltedAwgn(amplitude, Math.min(1, tilt), tilt).likelihoodRatio(tilt).times(n);
    }

    /** That a random word is at least as likely as the one sent, summed over their distance. */
    private static double logPairwiseError(int n, double amplitude) {
        double[] terms = new double[n + 1];
        double logChoices = 0;
        for (int distance = 1; distance <= n; distance++) {
            logChoices += Math.log((n - distance + 1.0) / distance);
            terms[distance] = logChoices + BiAwgn.logQ(amplitude * Math.sqrt(distance));
        }
        return TiltedAwgn.logSum(terms) - n * LN_2;
    }

    /** ln E[p^ρ], for that same chance p given what was received. */
    private static double logPairwiseMoment(int n, double amplitude, double rho) {
        double s = 1 / (1 + rho);
        TiltedAwgn channel = new TiltedAwgn(amplitude, s, s);
        double factor = Cumulants.psi(s * Math.sqrt(n * channel.rivalVariance()));
        return rho * Math.log(factor) - Math.log1p(rho) / 2 - n * channel.gallager();
    }

    private static Cumulants cumulants(DoubleUnaryOperator logMoment, double rho) {
        double step = STEP * (1 + rho);
        double[] at = new double[5];
        Arrays.setAll(at, i -> logMoment.applyAsDouble(rho + (i - 2) * step));
        return new Cumulants(at[2], (8 * (at[3] - at[1]) - at[4] + at[0]) / (12 * step),
                Math.max(0, at[3] - 2 * at[2] + at[1]) / (step * step),
                (at[4] - at[0] - 2 * (at[3] - at[1])) / (2 * step * step * step));
    }

    /** The least tilt s = 1/(1 + ρ) from which on a condition holds. */
    private static double tiltWhere(double least, double most, DoublePredicate holds) {
        double low = least;
        double high = most;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = Math.sqrt(low * high);
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
