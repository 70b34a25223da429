package io.polarlane.cli.profile;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a line of a profile into cells. A file may have millions of lines, so plain ones meet no pattern. */
final class ProfileLine {
    private static final String SEPARATORS = " \t,;|\"'[](){}";
    private static final int MAX_NUMBER_CHARS = 40;
    private static final int MAX_INDEX = 1 << 24;
    /** What may come before the numbers, as in {@code x = np.array(}. */
    private static final Pattern ASSIGNMENT = Pattern.compile("[\\w.\\s]{0,80}+(=|\\()([\\w.\\s]{0,80}+\\()?");
    private static final Pattern FRACTION = Pattern.compile("\\d++(\\.\\d*+([eE][+-]?\\d{1,2})?|[eE][+-]\\d{1,2})");

    private final String text;
    private int position;
    private int opened;

    ProfileLine(String line) {
        text = line.strip();
        if (text.indexOf('=') >= 0 || text.indexOf('(') >= 0) {
            Matcher assignment = ASSIGNMENT.matcher(text);
            position = assignment.lookingAt() ? assignment.end() : 0;
        }
    }

    /** Whether the line is the comment that names the file's form. */
    boolean isLabel() {
        return text.startsWith(ProfileFormat.LABEL);
    }

    /** The reading that such a comment names, or null. */
    @Nullable Reading label() {
        return Reading.named(text.substring(ProfileFormat.LABEL.length()).replaceAll("[\\s,;]", ""));
    }

    /** The next cell before any comment, or null. Whole numbers and truth values come as plain digits. */
    @Nullable String nextCell() {
        while (position < text.length() && SEPARATORS.indexOf(text.charAt(position)) >= 0) {
            char separator = text.charAt(position++);
            opened += separator == '[' || separator == '{' ? 1 : separator == ']' || separator == '}' ? -1 : 0;
        }
        int start = position;
        while (position < text.length() && SEPARATORS.indexOf(text.charAt(position)) < 0 && !startsComment()) {
            position++;
        }
        return position == start ? null : plain(text.substring(start, position));
    }

    /** How many more brackets have opened than closed, among the cells that were taken. */
    int opened() {
        return opened;
    }

    static boolean isDecimal(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    /** Hex digits, with or without 0x. */
    static boolean isHex(String cell) {
        for (int i = cell.length() > 2 && cell.regionMatches(true, 0, "0x", 0, 2) ? 2 : 0; i < cell.length(); i++) {
            if (!HexFormat.isHexDigit(cell.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    static boolean isIndex(double value) {
        return value >= 0 && value < MAX_INDEX && value == Math.rint(value);
    }

    private boolean startsComment() {
        return switch (text.charAt(position)) {
            case '#', '%' -> true;
            case '/' -> text.startsWith("//", position);
            case '`' -> text.startsWith("```", position);
            default -> false;
        };
    }

    /** NumPy and MATLAB save whole numbers with a fraction and an exponent by default. */
    private static String plain(String cell) {
        if (cell.length() > MAX_NUMBER_CHARS || isDecimal(cell)) {
            return cell;
        }
        if (FRACTION.matcher(cell).matches()) {
            double value = JavaDoubleParser.parseDouble(cell);
            return isIndex(value) ? Integer.toString((int) value) : cell;
        }
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "true" -> "1";
            case "false" -> "0";
            default -> cell;
        };
    }
}
