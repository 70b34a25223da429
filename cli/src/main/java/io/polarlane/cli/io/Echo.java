package io.polarlane.cli.io;

import java.util.regex.Pattern;

/** The user's own text, made fit to stand in a message. */
public final class Echo {
    private static final int MAX_CHARACTERS = 60;
    private static final int MAX_PATH_CHARACTERS = 200;
    /** What could break a line, move the cursor or turn the direction of the text. */
    private static final Pattern NOT_PRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}&&[^\\n]]");

    private Echo() {}

    /** The start of {@code text}, on one line. */
    public static String of(String text) {
        boolean whole = text.codePointCount(0, text.length()) <= MAX_CHARACTERS;
        String start = whole ? text : text.substring(0, text.offsetByCodePoints(0, MAX_CHARACTERS)) + "...";
        return printable(start).replace('\n', '?');
    }

    /** A path or a file's name on one line. A very long one loses its start, since the end tells more. */
    public static String ofPath(Object path) {
        String text = path.toString();
        int excess = text.codePointCount(0, text.length()) - MAX_PATH_CHARACTERS;
        return printable(excess <= 0 ? text : "..." + text.substring(text.offsetByCodePoints(0, excess)))
                .replace('\n', '?');
    }

    /** A whole message, with a question mark for each character that is not printable. Line feeds stay. */
    public static String printable(String message) {
        return NOT_PRINTABLE.matcher(message).replaceAll("?");
    }
}
