package io.polarlane.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What other programs and people call the columns of a curve. */
final class ColumnNames {
    /** One title in a header that has only spaces between its titles. */
    static final Pattern TITLE = Pattern.compile("((frame|block|word|codeword|bit) error(s| rate)"
            + "|(error|total) (frames|blocks)|[^\\s,;]+)( ?(\\([^()]*\\)|\\[[^\\[\\]]*\\])| (in )?dB\\b)?",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern RATE_OF_ONE = Pattern.compile(
            "(?:fer|bler|wer)[ _:(-]+(.+?)\\)?|(.+?)[ _-]+(?:fer|bler|wer)", Pattern.CASE_INSENSITIVE);
    private static final Map<String, Pattern> OTHER_NAMES = Map.of(
            "ebn0", Pattern.compile("ebn[0o]((in)?db)?"), "esn0", Pattern.compile("esn[0o]((in)?db)?"),
            "snr", Pattern.compile("snr((in)?db)?"), "ber", Pattern.compile("ber|biterrorrate"),
            "fer", Pattern.compile("fer|bler|wer|per|(frame|block|word|codeword)errorrate"),
            "frames", Pattern.compile("fra|trials|(total|num|n)?(frames|blocks)"),
            "frame_errors", Pattern.compile("fe|error(frames|blocks)|(num|n)?(frame|block|word)?errors"),
            "decoder", Pattern.compile("decoder|name|curve|algorithm"));

    private ColumnNames() {}

    /** The key that our results have for this title, or else the title in the form of a key. */
    static String key(String title) {
        String lower = title.strip().toLowerCase(Locale.ROOT);
        String letters = lower.replaceAll("[^\\p{L}0-9]", "");
        return OTHER_NAMES.entrySet().stream().filter(names -> names.getValue().matcher(letters).matches())
                .map(Map.Entry::getKey).findAny().orElse(lower.replace(' ', '_'));
    }

    /** The curve in a title such as {@code FER (SCL)} or {@code sc_bler}. */
    static Optional<String> curve(String title) {
        Matcher parts = RATE_OF_ONE.matcher(title.strip());
        return parts.matches() && !List.of("fer", "fer_low", "fer_high", "target_fer").contains(key(title))
                ? Optional.of(Objects.requireNonNullElse(parts.group(1), parts.group(2))) : Optional.empty();
    }

    /** The row under our keys. Where two names mean the same, ours counts. */
    static ObjectNode renamed(JsonNode row) {
        ObjectNode renamed = JsonNodeFactory.instance.objectNode();
        row.forEachEntry((name, value) -> {
            String key = key(name);
            if (!renamed.hasNonNull(key) || (key.equals(name) && !value.isNull())) {
                renamed.set(key, value);
            }
        });
        return renamed;
    }
}
