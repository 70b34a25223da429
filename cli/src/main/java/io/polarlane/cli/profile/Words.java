package io.polarlane.cli.profile;

import io.polarlane.cli.frames.Input;
import io.polarlane.cli.frames.TextLines;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Limits;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The words of a file that is a stream of whole numbers, without its comments and the titles above them. */
final class Words {
    static final Pattern COMMENT = Pattern.compile("#|%|//|```");

    private static final Pattern WORD = Pattern.compile("[^\\s,;\"']++");
    private static final Pattern TITLE = Pattern.compile("[\\s,;\"']*+\\p{L}");
    private static final int MAX_NUMBER_CHARS = 40;

    private final Input input;
    private final TextLines lines;
    /** Ends each message. */
    private final String fix;
    private Matcher word = WORD.matcher("");
    private boolean started;
    private @Nullable String ahead;
    private int count;

    Words(Input input, String fix) {
        this.input = input;
        this.fix = fix;
        lines = TextLines.ofDesign(input, 0);
    }

    /** The word that {@link #next} will give, or null at the end. */
    @Nullable String peek() throws IOException {
        while (ahead == null) {
            if (lines.number() > Limits.PROFILE_LINES || count > 2 * Limits.TABLE_BITS) {
                throw lines.refuse("is beyond what any code needs; check that it is the right file");
            } else if (word.find()) {
                ahead = word.group();
                started = true;
                count++;
            } else if (lines.next()) {
                String text = COMMENT.split(lines.text(), 2)[0];
                word = WORD.matcher(!started && TITLE.matcher(text).lookingAt() ? "" : text);
            } else {
                break;
            }
        }
        return ahead;
    }

    /** Takes a word. {@code what} it should be goes into the message if there is none. */
    String next(String what) throws IOException {
        String taken = peek();
        if (taken == null) {
            throw input.refuse("it ends before " + what + ", so it may be cut short; " + fix);
        }
        ahead = null;
        return taken;
    }

    /** Takes a whole number in a range. */
    int integer(String what, int least, int most) throws IOException {
        String text = next(what);
        try {
            long value = text.length() > MAX_NUMBER_CHARS ? -1 : new BigDecimal(text).longValueExact();
            if (value >= least && value <= most) {
                return (int) value;
            }
        } catch (NumberFormatException | ArithmeticException _) {
            // The same message serves.
        }
        throw refuse("has '" + Echo.of(text) + "' for " + what + ", which must be from " + least + " to " + most);
    }

    /** Refuses whatever is left after {@code last}. */
    void end(String last) throws IOException {
        if (peek() != null) {
            throw refuse("goes on after " + last);
        }
    }

    /** The line of the last word that was taken or peeked at. */
    long line() {
        return lines.number();
    }

    /** {@code problem} continues "line 7". */
    IllegalArgumentException refuse(String problem) {
        return lines.refuse(problem + "; " + fix);
    }
}
