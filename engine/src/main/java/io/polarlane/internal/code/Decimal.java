package io.polarlane.internal.code;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers inside spec strings. */
public final class Decimal {
    private static final int MAX_CHARACTERS = 40;
    private static final Pattern PLAIN = Pattern.compile("[+-]?([0-9]++\\.?[0-9]*+|\\.[0-9]++)([eE][+-]?[0-9]{1,3})?");

    private Decimal() {}

    /** Reads a decimal. {@code what} names it in the message, and {@code example} shows a good value. */
    public static double parse(String text, String what, String example) {
        if (text.length() > MAX_CHARACTERS || !PLAIN.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    what + " needs a number, not " + Quote.of(text) + "; write it as in " + example);
        }
        return Double.parseDouble(text);
    }

    /** Reads a whole number of up to nine digits, with the same messages. */
    public static int parseInteger(String text, String what, String example) {
        if (!text.matches("[+-]?[0-9]{1,9}")) {
            throw new IllegalArgumentException(
                    what + " needs a whole number, not " + Quote.of(text) + "; write it as in " + example);
        }
        return Integer.parseInt(text);
    }

    /** A form that {@link #parse} reads back as the same value: without an exponent, unless that is too long. */
    public static String format(double value) {
        // Adding 0 drops the sign of -0. BigDecimal takes 10 ms to load, so only an exponent calls for it.
        String shortest = Double.toString(value + 0.0);
        if (!shortest.contains("E")) {
            return shortest.endsWith(".0") ? shortest.substring(0, shortest.length() - 2) : shortest;
        }
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        String plain = decimal.toPlainString();
        return plain.length() <= MAX_CHARACTERS ? plain : decimal.toString().toLowerCase(Locale.ROOT);
    }
}
