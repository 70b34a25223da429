package io.polarlane.internal.construction;

import io.polarlane.internal.code.Decimal;
import io.polarlane.internal.code.Framing;
import java.util.Arrays;

/** A code on the binary-input AWGN channel, by the Gaussian approximation. Rates are in bits. Immutable. */
public final class ChannelAnalysis {
    private static final int MAX_DB = 200;
    /** A lower threshold would prune nothing that a decoder could still choose. */
    private static final int LOWEST_THRESHOLD = -1000;

    private final Framing framing;
    private final double mean;

    public ChannelAnalysis(Framing framing, double ebn0) {
        if (!(Math.abs(ebn0) <= MAX_DB)) {
            throw new IllegalArgumentException("the Eb/N0 " + Decimal.format(ebn0)
                    + " is out of range; give it in dB, from -" + MAX_DB + " to " + MAX_DB);
        }
        this.framing = framing;
        mean = BiAwgn.meanLlr(framing.rate(), ebn0);
    }

    /** The mean of the channel's LLRs, for a sent 0. */
    public double meanLlr() {
        return mean;
    }

    /** The root mean square of the channel's LLRs. */
    public double typicalLlr() {
        return StrictMath.sqrt(mean * mean + 2 * mean);
    }

    /** The logarithm of each bit channel's mean LLR. */
    public double[] logMeans() {
        return GaussianApproximation.logMeans(framing.coverage(), mean);
    }

    public double[] capacities() {
        return Arrays.stream(logMeans()).map(logMean -> BiAwgn.capacity(StrictMath.exp(logMean))).toArray();
    }

    public double[] cutoffRates() {
        return Arrays.stream(logMeans()).map(logMean -> BiAwgn.cutoffRate(StrictMath.exp(logMean))).toArray();
    }

    /** The logarithm of the normal approximation to the best FER of any code of this size. */
    public double logBestFer() {
        return BiAwgn.logNormalApproximation(framing.length(), framing.payloadLength(), mean);
    }

    /** The value of {@code mt=dynamic}, in bits. */
    public double dynamicThreshold() {
        return Math.max(Math.floor((logBestFer() - StrictMath.log(10)) / StrictMath.log(2)), LOWEST_THRESHOLD);
    }
}
