package io.polarlane.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.polarlane.cli.io.Echo;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;

/** Numbers in result files. {@link Double#parseDouble} alone would also take {@code 1d}, {@code NaN} and hex. */
public final class Numbers {
    /** As small as any option can name, and never so large that a product of two is infinite. */
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,200})?|\\.\\d{1,200})([eE](-\\d{1,3}|\\+?0?\\d{1,2}))?");
    private static final Pattern GROUPED = Pattern.compile("-?[1-9]\\d{0,2}([, '\u202F]\\d{3}){1,6}");
    private static final Set<String> ABSENT = Set.of("", "-", "–", "nan", "na", "n/a", "null", "none");

    private Numbers() {}

    /** A row's value, or NaN if it has none. It may be text, as a spreadsheet or a paper would write it. */
    public static double of(JsonNode row, String key) {
        String text = row.path(key).asText("").strip();
        // In anything but a count, a comma before exactly three digits might be a decimal one too.
        String plain = key.startsWith("frame") && GROUPED.matcher(text).matches() ? text.replaceAll("[^-0-9]", "")
                : text;
        OptionalDouble value = GROUPED.matcher(plain).matches() && !key.matches("e[bs]n0|snr") ? OptionalDouble.empty()
                : written(plain);
        return isAbsent(text) ? Double.NaN : value.orElseThrow(
                () -> new IllegalArgumentException("has '" + Echo.of(text) + "' under " + key + ", no plain number"));
    }

    static boolean isAbsent(String text) {
        return ABSENT.contains(text.toLowerCase(Locale.ROOT));
    }

    static boolean isWritten(String text) {
        return written(text).isPresent() || GROUPED.matcher(text).matches();
    }

    private static OptionalDouble written(String text) {
        double unit = text.endsWith("%") ? 100 : 1;
        return parse(text.replace(',', '.').replace('−', '-').replaceFirst(" ?(%|dB)$", "")).stream()
                .map(value -> value / unit).findAny();
    }

    static OptionalDouble parse(String text) {
        return DECIMAL.matcher(text).matches() ? OptionalDouble.of(Double.parseDouble(text)) : OptionalDouble.empty();
    }
}
