package io.polarlane.cli.report;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers in result files. {@link Double#parseDouble} alone would also take {@code 1d}, {@code NaN} and hex. */
final class Numbers {
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?0?\\d{1,2})?");

    private Numbers() {}

    static OptionalDouble parse(String text) {
        return DECIMAL.matcher(text).matches() ? OptionalDouble.of(Double.parseDouble(text)) : OptionalDouble.empty();
    }
}
