package io.polarlane;

import io.polarlane.internal.construction.BiAwgn;
import io.polarlane.internal.construction.ChannelAnalysis;
import io.polarlane.internal.decoder.exact.Llr;
import io.polarlane.internal.decoder.exact.Path;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * What a code can expect of a binary-input AWGN channel: the channel's own limits, and each bit channel's by the
 * Gaussian approximation. Rates are in bits. Arrays are new copies, with one value for each position of the mother
 * code, and allow for punctured, shortened and repeated bits. Immutable, so threads can share it.
 */
public final class BitChannels {
    private final ChannelAnalysis analysis;

    private BitChannels(ChannelAnalysis analysis) {
        this.analysis = analysis;
    }

    /** The analysis of a code at an Eb/N0 in dB. */
    public static BitChannels of(Code code, double ebn0) {
        return new BitChannels(new ChannelAnalysis(code.framing(), ebn0));
    }

    /** Each bit channel's capacity I, which is the mean bit metric of the correct path. */
    public double[] capacities() {
        return analysis.capacities();
    }

    /** Each bit channel's cutoff rate E0, which is the sequential decoders' bias. */
    public double[] cutoffRates() {
        return analysis.cutoffRates();
    }

    /** The positions in order of falling reliability, which tells apart even those whose capacities round to 1. */
    public int[] mostReliableFirst() {
        double[] logMeans = analysis.logMeans();
        return IntStream.range(0, logMeans.length).boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> logMeans[i]).thenComparingInt(i -> i).reversed())
                .mapToInt(Integer::intValue).toArray();
    }

    /** The channel's capacity C, per bit sent. */
    public double channelCapacity() {
        return BiAwgn.capacity(analysis.meanLlr());
    }

    /** The channel's cutoff rate, per bit sent. */
    public double channelCutoffRate() {
        return BiAwgn.cutoffRate(analysis.meanLlr());
    }

    /** The channel's dispersion V, in bits² per bit sent. */
    public double dispersion() {
        return BiAwgn.dispersion(analysis.meanLlr());
    }

    /** The normal approximation to the best FER of any code of this size: D = Q((N·C − K + ½·log2 N) / √(N·V)). */
    public double normalApproximation() {
        return StrictMath.exp(analysis.logBestFer());
    }

    /** The value of {@code mt=dynamic}: ⌊log2(D/10)⌋ bits, and at least −1000. */
    public Threshold dynamicThreshold() {
        return Threshold.bits(analysis.dynamicThreshold());
    }

    /**
     * What each bit channel delivers in one frame, in exact arithmetic, when the all-zero word was sent and a genie
     * supplies the earlier bits. By symmetry, any other word gives the same up to signs.
     *
     * @param llrs the channel's LLRs; their number is a power of two from 2 up
     */
    public static double[] genieLlrs(float[] llrs) {
        if (llrs.length < 2 || Integer.bitCount(llrs.length) != 1) {
            throw new IllegalArgumentException("the frame has " + llrs.length + " LLRs; pass a power of two from 2 up");
        }
        double[] channel = new double[llrs.length];
        Llr.widen(llrs, 0, channel);
        double[] leaves = new double[llrs.length];
        Path path = new Path(channel);
        for (int position = 0; position < leaves.length; position++) {
            path.descend(position);
            leaves[position] = path.leafLlr();
            path = path.extend(position, 0);
        }
        return leaves;
    }

    /** The bit metric φ of deciding {@code bit}, 0 or 1, on a bit channel that delivers this LLR. */
    public static double bitMetric(double llr, int bit) {
        return Llr.bitMetric(llr, bit);
    }
}
