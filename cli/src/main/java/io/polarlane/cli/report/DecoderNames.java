package io.polarlane.cli.report;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A decoder's spec as a paper would write it. It goes by the spec's form alone, so it knows no family. */
public final class DecoderNames {
    /** A word that has SC or SCL in it is an acronym up to there. */
    private static final Pattern ACRONYM = Pattern.compile("([a-z]{0,2}scl?)([a-z]*)");
    private static final Pattern QUANTITY = Pattern.compile("([-+]?[0-9.]+)([a-zA-Z]*)");
    private static final Pattern LIST_SIZE = Pattern.compile("[:,] ?[lL]=(\\d{1,9})(?=,|$)");
    private static final Pattern NAME = Pattern.compile("[:,]name=(?:\"([^\"]+)\"|([^,]+))");

    private DecoderNames() {}

    /**
     * {@code pscl:L=8,mt=-5nats} becomes “PSCL, L = 8, mt = −5 nats”. Text that is no spec stays as it is.
     * A spec with a {@code name} goes by that.
     */
    public static String readable(String spec) {
        String[] parts = spec.split(":", 2);
        if (!parts[0].matches("[a-zA-Z][a-zA-Z0-9-]*") || (parts.length == 2 && !parts[1].contains("="))) {
            return spec;
        }
        Matcher given = NAME.matcher(spec);
        if (given.find()) {
            return Objects.requireNonNullElse(given.group(1), given.group(2));
        }
        Stream<String> settings = parts.length == 1 ? Stream.empty() : Stream.of(parts[1].split(","));
        return Stream.concat(Stream.of(family(parts[0])), settings.map(DecoderNames::setting))
                .collect(Collectors.joining(", "));
    }

    /** The L that a spec names, or 0. */
    static int listSize(String spec) {
        Matcher size = LIST_SIZE.matcher(spec);
        return size.find() ? Integer.parseInt(size.group(1)) : 0;
    }

    private static String family(String word) {
        Matcher acronym = ACRONYM.matcher(word.toLowerCase(Locale.ROOT));
        if (!acronym.matches()) {
            return Character.toUpperCase(word.charAt(0)) + word.substring(1);
        }
        return acronym.group(1).toUpperCase(Locale.ROOT) + (acronym.group(2).isEmpty() ? "" : "-" + acronym.group(2));
    }

    private static String setting(String text) {
        String[] pair = text.split("=", 2);
        if (pair.length < 2) {
            return text;
        }
        String key = pair[0].strip();
        Matcher quantity = QUANTITY.matcher(pair[1].strip());
        return (key.length() == 1 ? key.toUpperCase(Locale.ROOT) : key) + " = " + (quantity.matches()
                ? (quantity.group(1).replace('-', '−') + " " + quantity.group(2)).strip() : pair[1].strip());
    }
}
