package io.polarlane.cli.report;

import java.math.BigDecimal;
import java.util.Map;

/**
 * One decoder at one point.
 *
 * @param decoder its spec; empty in a trace, which has only one
 * @param baseline the decoder that its extra errors and its speed-up refer to, or empty
 * @param channel the kind of channel, such as {@code awgn} or {@code bec}; with the modulation, if that is QAM
 * @param x Eb/N0 in dB, or whatever else {@code abscissa} says
 * @param values finite numbers, by the keys of the JSON results
 * @param histograms the encoded latencies that the row has
 */
record Datum(String decoder, String baseline, String channel, Abscissa abscissa, double x,
        Map<String, Double> values, Map<Latency, String> histograms) {
    /** The value, or NaN. */
    double get(String key) {
        return values.getOrDefault(key, Double.NaN);
    }

    String plainX() {
        return plain(abscissa == Abscissa.ESN0 || values.containsKey("ebn0_low") ? Math.rint(1000 * x) / 1000 : x);
    }

    /** The point in words, such as {@code 2.5 dB}, {@code 2 dB, rayleigh} or {@code bec:0.35}. */
    String point() {
        return Double.isNaN(get("ebn0")) ? channel + ":" + plainX()
                : plain(get("ebn0")) + " dB" + (channel.equals("awgn") ? "" : ", " + channel);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
