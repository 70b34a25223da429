package io.polarlane.cli.frames;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;

/** What ends a cell of text, and what a cell means: a number, a string of bits or a word. */
final class TextCells {
    /** Stands for a cell such as 0110… where LLRs are expected. */
    static final String BIT_STRING = "0110...";

    /** Longer than any double written in full. */
    private static final int MAX_NUMBER_CHARS = 1100;
    private static final int MAX_INTEGER_DIGITS = 18;
    private static final int MAX_WORD_SHOWN = 24;
    /** Digits up to which any cell of 0s and 1s may be an LLR or an index. */
    private static final int MAX_BINARY_LOOKING_LLR = 10;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    private static final boolean[] ENDS_CELL = new boolean[256];

    static {
        " \t,;|\"'[](){}".chars().forEach(character -> ENDS_CELL[character] = true);
    }

    private TextCells() {}

    /** Whether the character is a separator, a quote or a bracket. */
    static boolean endsCell(byte character) {
        return ENDS_CELL[character & 0xFF];
    }

    /** Adds the cell from {@code start} to {@code end}. With {@code bits}, a string such as 0110 is several values. */
    static void add(byte[] text, int start, int end, boolean bits, TextRow row) {
        long integer = 0;
        boolean binary = true;
        int at = start;
        for (; at < end && isDigit(text[at]); at++) {
            integer = 10 * integer + text[at] - '0';
            binary &= text[at] <= '1';
        }
        boolean plain = at == end && end - start <= MAX_INTEGER_DIGITS;
        if (at == end && binary && !bits && looksLikeBits(text, start, end)) {
            row.addWord(BIT_STRING);
        } else if (at == end && binary && bits) {
            for (int i = start; i < end; i++) {
                row.add(text[i] - '0');
            }
        } else if (plain) {
            row.add((float) integer);
        } else if (addNumber(text, start, end, bits, row)) {
            row.plainIntegers = false;
        }
        if (row.cells++ == 0) {
            row.firstCellValues = row.count;
            row.firstInteger = plain ? integer : -1;
        }
    }

    /** Whether a string of 0s and 1s is unlike a number: long, and no power of ten that stands for infinity. */
    private static boolean looksLikeBits(byte[] text, int start, int end) {
        return end - start > MAX_BINARY_LOOKING_LLR
                && !new String(text, start, end - start, StandardCharsets.US_ASCII).matches("10*+");
    }

    static boolean isDigit(byte character) {
        return character >= '0' && character <= '9';
    }

    /** A decimal number, or NaN if the text is not one. */
    static float decimal(byte[] text, int start, int end) {
        // The parser also takes Java's literals, such as 1f and 0x1p3, which in a table are more likely hex or a typo.
        boolean decimal = end - start <= MAX_NUMBER_CHARS && (isDigit(text[end - 1]) || text[end - 1] == '.')
                && (text[start] <= '9') && (end - start < 3 || (text[start + 1] != 'x' && text[start + 2] != 'x'));
        try {
            return decimal ? Sample.narrow(JavaDoubleParser.parseDouble(text, start, end - start)) : Float.NaN;
        } catch (NumberFormatException e) {
            return Float.NaN;
        }
    }

    private static boolean addNumber(byte[] text, int start, int end, boolean bits, TextRow row) {
        // The parser throws at a word such as 1-2, which is too slow for a row of millions of them.
        boolean doubtful = row.words > 1 && text[start] <= '9'
                && !DECIMAL.matcher(new String(text, start, end - start, StandardCharsets.ISO_8859_1)).matches();
        float value = doubtful ? Float.NaN : decimal(text, start, end);
        if (Float.isNaN(value)) {
            String word = new String(text, start, Math.min(end - start, MAX_WORD_SHOWN), StandardCharsets.UTF_8);
            value = switch (word.toLowerCase(Locale.ROOT)) {
                case "inf", "+inf", "infinity", "+infinity" -> Float.POSITIVE_INFINITY;
                case "-inf", "-infinity" -> Float.NEGATIVE_INFINITY;
                case "true" -> bits ? 1 : Float.NaN;
                case "false" -> bits ? 0 : Float.NaN;
                default -> Float.NaN;
            };
            if (Float.isNaN(value)) {
                row.addWord(end - start > MAX_WORD_SHOWN ? word + "..." : word);
                return false;
            }
        }
        row.add(value);
        return true;
    }
}
