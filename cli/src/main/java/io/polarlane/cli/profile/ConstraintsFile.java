package io.polarlane.cli.profile;

import io.polarlane.cli.frames.Input;
import io.polarlane.cli.frames.TextLines;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads dynamic frozen bits: lines such as {@code 7: 3 5}, or the same as a dictionary of Python or JSON. */
public final class ConstraintsFile {
    private static final String FORM = "write 7: 3 5 for u7 = u3 + u5, and 0: for u0 = 0";
    private static final String SEPARATORS = "\\s,;\"'+^⊕()";
    /** A position, with the colon that makes it a frozen one; a bracket; or anything else. */
    private static final Pattern TOKEN = Pattern.compile(
            "(\\d{1,9}+)(?![\\w.-])([\"'\\s]*+:)?|([\\[\\]{}])|[^" + SEPARATORS + "\\[\\]{}]++");
    /** A line above the first constraint that starts with a letter and has no constraint in it. */
    private static final Pattern TITLE = Pattern.compile("[\\s\"']*+\\p{L}(?!.*(\\{|\\bu_?\\d)).*");
    private static final Pattern ASSIGNMENT = Pattern.compile("^\\s*+\\w{1,80}+\\s*+=\\s*+(?=\\{)");

    private final TextLines lines;
    private final Map<Integer, IntStream.Builder> sums = new HashMap<>();
    private IntStream.@Nullable Builder open;
    private int depth;
    private int positions;

    private ConstraintsFile(TextLines lines) {
        this.lines = lines;
    }

    /** For each frozen position, the positions whose sum it is. */
    public static Map<Integer, int[]> read(Path file) {
        return Input.read(file, (input, _) -> read(input));
    }

    private static Map<Integer, int[]> read(Input input) throws IOException {
        ConstraintsFile file = new ConstraintsFile(TextLines.ofDesign(input, 0));
        while (file.lines.next()) {
            file.readLine();
        }
        if (file.sums.isEmpty()) {
            throw input.refuse("it holds no constraints; " + FORM);
        }
        if (file.depth > 0) {
            throw input.cutShort();
        }
        Map<Integer, int[]> sums = new HashMap<>();
        file.sums.forEach((frozen, terms) -> sums.put(frozen, terms.build().toArray()));
        return sums;
    }

    private void readLine() {
        if (lines.number() > Limits.PROFILE_LINES) {
            throw tooLarge();
        }
        lines.unwrapScalars();
        String text = Words.COMMENT.split(lines.text(), 2)[0];
        if (sums.isEmpty() && TITLE.matcher(text).matches()) {
            return;
        }
        open = depth > 0 ? open : null;
        for (Matcher token = TOKEN.matcher(ASSIGNMENT.matcher(text).replaceFirst("")); token.find(); ) {
            if (++positions > Limits.TABLE_BITS) {
                throw tooLarge();
            } else if (token.group(3) != null) {
                depth = Math.max(0, depth + ("[{".contains(token.group(3)) ? 1 : -1));
            } else if (token.group(1) == null) {
                throw lines.refuse("has '" + Echo.of(token.group()) + "', which is not a position; " + FORM);
            } else {
                add(Integer.parseInt(token.group(1)), token.group(2) != null);
            }
        }
    }

    private void add(int position, boolean isFrozen) {
        if (!isFrozen) {
            if (open == null) {
                throw lines.refuse("has no colon after its first position; " + FORM
                        + ", or give a polar subcode's file its extension, .mpec");
            }
            open.add(position);
            return;
        }
        if (open != null && depth == 0) {
            throw lines.refuse("has a second colon; write one constraint a line");
        }
        open = IntStream.builder();
        if (sums.put(position, open) != null) {
            throw lines.refuse("gives position " + position + " a second constraint; keep one");
        }
        if (sums.size() > Limits.PROFILE_VALUES) {
            throw tooLarge();
        }
    }

    private IllegalArgumentException tooLarge() {
        return lines.refuse("is beyond what any code's constraints need; check that it is the right file");
    }
}
