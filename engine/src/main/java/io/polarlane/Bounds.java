package io.polarlane;

import io.polarlane.internal.bounds.Saddlepoint;
import io.polarlane.internal.code.Maxima;
import io.polarlane.internal.construction.BiAwgn;

/**
 * The frame error rates that codes of one size can reach with BPSK on the AWGN channel. Each method takes Eb/N0 in dB,
 * from −100 to 100. Immutable.
 *
 * {@snippet :
 * Bounds bounds = Bounds.of(128, 64);
 * double achievable = bounds.rcu(2.5);
 * }
 */
public final class Bounds {
    private static final double MAX_DB = 100;

    private final int n;
    private final int k;

    private Bounds(int n, int k) {
        this.n = n;
        this.k = k;
    }

    /** For {@code n} bits sent and {@code k} payload bits, without any CRC. */
    public static Bounds of(int n, int k) {
        if (k < 1 || k > n || n > Maxima.LENGTH) {
            throw new IllegalArgumentException("there are no bounds for N = " + n + " and K = " + k
                    + "; use a K from 1 to N, and an N up to " + Maxima.LENGTH);
        }
        return new Bounds(n, k);
    }

    /** The normal approximation to the best code's FER. It is no bound. */
    public double normal(double ebn0) {
        return Math.exp(BiAwgn.logNormalApproximation(n, k, meanLlr(ebn0)));
    }

    /** The random-coding union bound, by a saddlepoint approximation: some code does at least this well. */
    public double rcu(double ebn0) {
        return Saddlepoint.rcu(n, k, amplitude(ebn0));
    }

    /** The meta-converse, by a saddlepoint approximation: no code does better. */
    public double metaConverse(double ebn0) {
        return Saddlepoint.metaConverse(n, k, amplitude(ebn0));
    }

    /**
     * The union bound on the FER of maximum likelihood, for the spectrum of a code of this size. Unless that
     * {@link Spectrum#isWhole}, the sum is truncated: an estimate that is good at a high SNR, and no upper bound.
     */
    public double union(Spectrum spectrum, double ebn0) {
        double sum = 0;
        for (int weight : spectrum.weights()) {
            sum += spectrum.count(weight) * pairwiseError(weight, ebn0);
        }
        return Math.min(1, sum);
    }

    /** The chance that a codeword at this Hamming distance is more likely than the one sent: a term of the union. */
    public double pairwiseError(int distance, double ebn0) {
        if (distance < 0) {
            throw new IllegalArgumentException("a distance cannot be " + distance + "; give 0 or more");
        }
        return Math.exp(BiAwgn.logQ(amplitude(ebn0) * Math.sqrt(distance)));
    }

    private double amplitude(double ebn0) {
        return Math.sqrt(meanLlr(ebn0) / 2);
    }

    private double meanLlr(double ebn0) {
        if (!(Math.abs(ebn0) <= MAX_DB)) {
            throw new IllegalArgumentException("Eb/N0 cannot be " + ebn0 + " dB; give a value from -100 to 100");
        }
        return BiAwgn.meanLlr((double) k / n, ebn0);
    }
}
