package io.polarlane.cli.report;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers in result files. {@link Double#parseDouble} alone would also take {@code 1d}, {@code NaN} and hex. */
final class Numbers {
    /** As small as any option can name, and never so large that a product of two is infinite. */
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,200})?|\\.\\d{1,200})([eE](-\\d{1,3}|\\+?0?\\d{1,2}))?");

    private Numbers() {}

    static OptionalDouble parse(String text) {
        return DECIMAL.matcher(text).matches() ? OptionalDouble.of(Double.parseDouble(text)) : OptionalDouble.empty();
    }
}
