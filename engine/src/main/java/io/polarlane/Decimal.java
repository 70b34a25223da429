package io.polarlane;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Numbers inside spec strings. */
final class Decimal {
    private static final Pattern PLAIN = Pattern.compile("[+-]?([0-9]++\\.?[0-9]*+|\\.[0-9]++)([eE][+-]?[0-9]{1,2})?");

    private Decimal() {}

    /** Reads a finite decimal. {@code what} names it in the message, and {@code example} shows a good value. */
    static double parse(String text, String what, String example) {
        if (text.length() > 40 || !PLAIN.matcher(text).matches()) {
            throw new IllegalArgumentException(what + " needs a number, not '" + text + "'; write it as in " + example);
        }
        return Double.parseDouble(text);
    }

    /** The shortest form that reads back as the same value. */
    static String format(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
