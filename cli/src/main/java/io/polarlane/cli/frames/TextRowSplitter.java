package io.polarlane.cli.frames;

import io.polarlane.cli.io.Limits;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits text into rows of cells. It drops comments, blank lines, quotes and brackets, and reads decimal commas. A row
 * is a line, except inside brackets: there a closing bracket or a semicolon ends it, and it may wrap over lines.
 */
final class TextRowSplitter {
    /** What may come before an opening bracket, as in {@code llrs = np.array(}, is no longer than this. */
    private static final int MAX_PREFIX_BYTES = 80;
    private static final Pattern HASH_COMMENT = Pattern.compile("#(?!N/A|#|NAME\\?|[A-Z/0]{3,7}!)|#++( |$)");
    private static final int COMMENT_START_BYTES = 12;
    /** What MATLAB prints above a matrix whose values it has divided by a power of ten. */
    private static final Pattern COMMON_FACTOR = Pattern.compile("\\s*+(1\\.0++e[+-]\\d{2,3}+)\\s*+\\*\\s*+");
    /** A spreadsheet may end in thousands of empty rows. */
    private static final int MAX_EMPTY_ROWS_NOTED = 3;

    private final TextLines lines;
    private final FrameShape shape;
    private final Consumer<String> notes;
    private double factor = 1;
    private long emptyRows;
    private byte[] text = new byte[0];
    private int position;
    private int end;
    /** How far the line has been searched for keywords. */
    private int searched;
    private int depth;
    private int separators;
    private boolean severalInLine;
    private boolean ended;

    TextRowSplitter(TextLines lines, FrameShape shape, Consumer<String> notes) {
        this.notes = notes;
        this.lines = lines;
        this.shape = shape;
    }

    /** Fills {@code row} with the next one that has a cell, or returns false at the end. */
    boolean next(TextRow row) throws IOException {
        boolean found = split(row);
        for (int i = 0; factor != 1 && i < row.count; i++) {
            row.values[i] = Sample.narrow(row.values[i] * factor);
        }
        return found;
    }

    /** Whether a bracket is still open, as at the end of a file that is cut short. */
    boolean isInBrackets() {
        return depth > 0;
    }

    private boolean split(TextRow row) throws IOException {
        row.clear();
        separators = 0;
        severalInLine = false;
        while (position < end || nextLine(row)) {
            int before = row.count;
            boolean closed = scan(row);
            severalInLine |= row.count - before > 1;
            row.wrapped = severalInLine && row.line != lines.number();
            // MATLAB's brackets hold one row a line, and NumPy's wrap a row, so a line of a frame's length is a row.
            boolean wholeLine = before == 0 && (row.count == shape.length() || shape.length() == 0) && depth == 1;
            if (row.cells > 0 && (closed || depth == 0 || wholeLine || row.words > 0)) {
                return true;
            }
        }
        return row.cells > 0;
    }

    private boolean nextLine(TextRow row) throws IOException {
        if (!lines.next()) {
            if (depth > 0 && !ended) {
                notes.accept("the text ends inside a bracket, so it may be cut short");
            }
            ended = true;
            return false;
        }
        startLine(row, true);
        if (depth == 0 && isEmptyRow() && ++emptyRows <= MAX_EMPTY_ROWS_NOTED) {
            notes.accept("line " + lines.number() + " is a row of empty cells, so it is skipped"
                    + (emptyRows == MAX_EMPTY_ROWS_NOTED ? ", as later ones will be" : ""));
        }
        return true;
    }

    private void startLine(TextRow row, boolean mayUnwrap) {
        text = lines.bytes();
        position = 0;
        searched = 0;
        end = lines.length();
        separators = 0;
        if (row.cells == 0) {
            row.clear();
        }
        boolean commas = false;
        boolean points = false;
        boolean brackets = depth > 0;
        boolean python = false;
        boolean star = false;
        for (int i = 0; i < end; i++) {
            byte character = text[i];
            if ((character == '#' || character == '%' || character == '/' || character == '`') && startsComment(i)) {
                end = i;
            }
            commas |= character == ',';
            points |= character == '.';
            python |= character == '(' || character == '_';
            star |= character == '*';
            if (character == '[' && !brackets) {
                brackets = true;
                skipAssignment(i);
            }
        }
        if (python && mayUnwrap && lines.unwrapScalars()) {
            startLine(row, false);
        } else if (star) {
            readCommonFactor();
        } else if (commas && !points && !brackets) {
            DecimalCommas.read(text, end, shape.bits(), row);
        }
    }

    private void readCommonFactor() {
        Matcher line = COMMON_FACTOR.matcher(new String(text, 0, end, StandardCharsets.ISO_8859_1));
        double value = line.matches() ? Double.parseDouble(line.group(1)) : 0;
        if (value > 0 && Double.isFinite(value)) {
            factor = value;
            position = end;
            notes.accept("the values below line " + lines.number() + " are multiplied by its common factor, "
                    + line.group(1));
        }
    }

    /** Whether the line has cells, unlike a blank one, but nothing in them. */
    private boolean isEmptyRow() {
        int marks = 0;
        for (int i = 0; i < end; i++) {
            if (text[i] == ',' || text[i] == ';' || text[i] == '"' || text[i] == '\t') {
                marks++;
            } else if (text[i] != ' ') {
                return false;
            }
        }
        return marks > 0 && end == lines.length();
    }

    /** A spreadsheet's #N/A or 5% is a bad cell, which must not hide the rest of its line. */
    private boolean startsComment(int at) {
        if (at > 0 && !TextCells.endsCell(text[at - 1])) {
            return text[at] == '#' && has(at + 1, ' ');
        }
        return switch (text[at]) {
            case '/' -> has(at + 1, '/');
            case '`' -> has(at + 1, '`') && has(at + 2, '`');
            case '#' -> HASH_COMMENT.matcher(new String(
                    text, at, Math.min(end - at, COMMENT_START_BYTES), StandardCharsets.ISO_8859_1)).lookingAt();
            default -> true;
        };
    }

    private boolean has(int at, char character) {
        return at < end && text[at] == character;
    }

    /** Skips {@code x =} or {@code array(} before the bracket. */
    private void skipAssignment(int bracket) {
        int last = bracket - 1;
        while (last >= 0 && text[last] == ' ') {
            last--;
        }
        if (last >= 0 && bracket <= MAX_PREFIX_BYTES && (text[last] == '=' || text[last] == '(')) {
            position = bracket;
        }
    }

    /** Adds the rest of the line to the row. Returns true if a bracket or a semicolon ended the row first. */
    private boolean scan(TextRow row) {
        while (position < end) {
            byte character = text[position];
            if (!TextCells.endsCell(character)) {
                addCell(row);
                continue;
            }
            position++;
            if (character == '(' && row.words == 0 && isLoneCellInParentheses()) {
                row.addWord("(...)");
                row.cells++;
                row.line = lines.number();
            } else if (character == '[' || character == '{' || character == '(') {
                if (++depth > Limits.NESTING) {
                    throw lines.refuse("nests brackets more than " + Limits.NESTING + " deep; write one frame a line");
                }
                separators = 0;
            } else if (character == ']' || character == '}' || character == ')' || (character == ';' && depth > 0)) {
                depth = character == ';' ? depth : Math.max(0, depth - 1);
                if (depth == 0 && character == ']' && row.words == 0) {
                    skipKeywords();
                }
                if (row.cells > 0 && row.words == 0) {
                    return true;
                }
            } else if (character == ',' || character == ';' || character == '\t') {
                // Tabs also line columns up, so several in a row are no gap.
                separators = character == '\t' ? Math.max(separators, 1) : separators + 1;
            }
        }
        if (row.words > 0) {
            depth = 0;
        }
        return false;
    }

    /** Accounting formats write -1.5 as (1.5), which must not be read as positive. */
    private boolean isLoneCellInParentheses() {
        int at = position;
        while (at < end && !TextCells.endsCell(text[at])) {
            at++;
        }
        return at > position && at < end && text[at] == ')' && TextCells.isDigit(text[position]);
    }

    /** Skips what follows an array in Python, such as {@code , dtype=float32)}. */
    private void skipKeywords() {
        // No byte is searched twice, or a line of closing brackets would take quadratic time.
        for (searched = Math.max(searched, position); searched < end && text[searched] != '['; searched++) {
            if (text[searched] == '=') {
                position = end;
            }
        }
    }

    private void addCell(TextRow row) {
        int start = position;
        while (position < end && !TextCells.endsCell(text[position])) {
            position++;
        }
        if (row.cells == 0) {
            row.line = lines.number();
            row.startsEmpty = separators > 0;
        } else if (separators > 1) {
            row.hasGap = true;
        }
        separators = 0;
        if (row.count + row.words + (shape.bits() ? position - start : 1) > Limits.ROW_VALUES) {
            throw lines.refuse("has more than " + Limits.ROW_VALUES + " values in a row; write one frame a line");
        }
        TextCells.add(text, start, position, shape.bits(), row);
    }
}
