package io.polarlane.cli.compare;

import io.polarlane.cli.report.DecoderNames;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a row of {@code bench} timed.
 *
 * @param details what else must agree, where both files say it: the code's parts, the modulation, the type of LLRs and
 *     the side. CSV and older files say less
 */
record Work(String decoder, String channel, double ebn0, int batch, Map<String, String> details) {
    static final List<String> DETAILS =
            List.of("n", "k", "crc", "profile", "code_spec", "modulation", "llr_type", "side");

    /** Equal for rows that may be of the same work. Kernels count as the machine's, and a decoder goes by its name. */
    List<Object> key() {
        String name = DecoderNames.readable(withoutBackend(decoder)).toLowerCase(Locale.ROOT);
        return List.of(name, channel, ebn0, batch);
    }

    boolean agreesWith(Work other) {
        return DETAILS.stream().allMatch(key -> !details.containsKey(key) || !other.details.containsKey(key)
                || details.get(key).equals(other.details.get(key)));
    }

    /** The code's family and size, or nothing. */
    String code() {
        String code = details.getOrDefault("code", "");
        return code.substring(0, code.indexOf(')') + 1);
    }

    String point() {
        return Double.isNaN(ebn0) ? channel : BigDecimal.valueOf(ebn0).stripTrailingZeros().toPlainString() + " dB"
                + (channel.equals("awgn") ? "" : ", " + channel);
    }

    @Override
    public String toString() {
        return decoder + " at " + point() + (batch > 1 ? " in batches of " + batch : "")
                + (code().isEmpty() ? "" : " on " + code());
    }

    static String withoutBackend(String spec) {
        return spec.replaceFirst("(?<=:)backend=\\w+,|[:,]backend=\\w+(?=,|$)", "");
    }
}
