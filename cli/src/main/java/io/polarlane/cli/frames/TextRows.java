package io.polarlane.cli.frames;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * Splits text into rows of cells. It drops comments, blank lines, quotes and brackets, and reads decimal commas. A row
 * is a line, except inside brackets: there a closing bracket or a semicolon ends it, and it may wrap over lines.
 */
final class TextRows {
    /** Values in one row: eight frames of the longest code. */
    private static final int MAX_ROW_VALUES = 1 << 23;
    /** What may come before an opening bracket, as in {@code llrs = np.array(}, is no longer than this. */
    private static final int MAX_PREFIX_BYTES = 80;
    private static final Pattern COMMENT =
            Pattern.compile("%|//|```|#(?!N/A|#|NAME\\?|[A-Z/0]{3,7}!)|#++( |$)");
    private static final int COMMENT_START_BYTES = 12;
    private static final boolean[] ENDS_CELL = new boolean[256];

    static {
        " \t,;|\"'[](){}".chars().forEach(character -> ENDS_CELL[character] = true);
    }

    private final TextLines lines;
    private final FrameShape shape;
    private byte[] text = new byte[0];
    private int position;
    private int end;
    private int depth;
    private int separators;
    private boolean severalInLine;

    TextRows(TextLines lines, FrameShape shape) {
        this.lines = lines;
        this.shape = shape;
    }

    /** Fills {@code row} with the next one that has a cell, or returns false at the end. */
    boolean next(TextRow row) throws IOException {
        row.clear();
        separators = 0;
        severalInLine = false;
        while (position < end || nextLine(row)) {
            int before = row.count;
            boolean ended = scan(row);
            severalInLine |= row.count - before > 1;
            row.wrapped = severalInLine && row.line != lines.number();
            // MATLAB's brackets hold one row a line, and NumPy's wrap a row, so a line of a frame's length is a row.
            boolean wholeLine = before == 0 && row.count == shape.length() && depth == 1;
            if (row.cells > 0 && (ended || depth == 0 || wholeLine || row.words > 0)) {
                return true;
            }
        }
        return row.cells > 0;
    }

    private boolean nextLine(TextRow row) throws IOException {
        if (!lines.next()) {
            return false;
        }
        text = lines.bytes();
        position = 0;
        end = lines.length();
        separators = 0;
        if (row.cells == 0) {
            row.clear();
        }
        boolean commas = false;
        boolean points = false;
        boolean brackets = depth > 0;
        for (int i = 0; i < end; i++) {
            byte character = text[i];
            if ((character == '#' || character == '%' || character == '/' || character == '`') && startsComment(i)) {
                end = i;
            }
            commas |= character == ',';
            points |= character == '.';
            if (character == '[' && !brackets) {
                brackets = true;
                skipAssignment(i);
            }
        }
        if (commas && !points && !brackets) {
            readDecimalCommas(row);
        }
        return true;
    }

    /** A spreadsheet's #N/A or 5% is a bad cell, which must not hide the rest of its line. */
    private boolean startsComment(int at) {
        boolean afterCell = at > 0 && !ENDS_CELL[text[at - 1] & 0xFF];
        String start = new String(text, at, Math.min(end - at, COMMENT_START_BYTES), StandardCharsets.ISO_8859_1);
        return COMMENT.matcher(start).lookingAt() && (!afterCell || start.startsWith("# "));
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

    /** Turns commas into points where something else separates the cells, and no cell has two. */
    private void readDecimalCommas(TextRow row) {
        int cells = 0;
        int comma = -1;
        boolean commaInCell = false;
        boolean inCell = false;
        boolean quoted = false;
        boolean commasSeparate = false;
        for (int i = 0; i < end; i++) {
            byte character = text[i];
            quoted ^= character == '"';
            if (character == ',' && isBetweenDigits(i)) {
                if (quoted) {
                    text[i] = '.';
                } else if (commaInCell) {
                    return;
                } else {
                    commaInCell = true;
                    comma = i;
                }
            } else if (ENDS_CELL[character & 0xFF]) {
                inCell = false;
                commaInCell = false;
                // In 1,2,-3,4 the bare comma before the sign shows that the others separate cells too.
                commasSeparate |= character == ',' && i + 1 < end && text[i + 1] != ' ' && text[i + 1] != '\t';
            } else if (!inCell) {
                inCell = true;
                cells++;
            }
        }
        if (commasSeparate) {
            return;
        }
        if (cells > 1) {
            for (int i = 0; i <= comma; i++) {
                text[i] = text[i] == ',' && isBetweenDigits(i) ? (byte) '.' : text[i];
            }
        } else if (comma >= 0 && !shape.bits()) {
            readPair(comma, row);
        }
    }

    /** A line such as 1,5 is one number or two. The row gets both readings. */
    private void readPair(int comma, TextRow row) {
        int from = comma;
        int to = comma + 1;
        while (from > 0 && !ENDS_CELL[text[from - 1] & 0xFF]) {
            from--;
        }
        while (to < end && !ENDS_CELL[text[to] & 0xFF]) {
            to++;
        }
        text[comma] = '.';
        row.pairValue = TextNumbers.decimal(text, from, to);
        row.commaPair = !Float.isNaN(row.pairValue);
        text[comma] = ',';
    }

    private boolean isBetweenDigits(int at) {
        return at > 0 && at + 1 < end && TextNumbers.isDigit(text[at - 1]) && TextNumbers.isDigit(text[at + 1]);
    }

    /** Adds the rest of the line to the row. Returns true if a bracket or a semicolon ended the row first. */
    private boolean scan(TextRow row) {
        while (position < end) {
            byte character = text[position];
            if (!ENDS_CELL[character & 0xFF]) {
                addCell(row);
                continue;
            }
            position++;
            if (character == '(' && row.words == 0 && isLoneCellInParentheses()) {
                row.addWord("(...)");
                row.cells++;
                row.line = lines.number();
            } else if (character == '[' || character == '{' || character == '(') {
                depth++;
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
        while (at < end && !ENDS_CELL[text[at] & 0xFF]) {
            at++;
        }
        return at > position && at < end && text[at] == ')' && TextNumbers.isDigit(text[position]);
    }

    /** Skips what follows an array in Python, such as {@code , dtype=float32)}. */
    private void skipKeywords() {
        for (int i = position; i < end && text[i] != '['; i++) {
            if (text[i] == '=') {
                position = end;
            }
        }
    }

    private void addCell(TextRow row) {
        int start = position;
        while (position < end && !ENDS_CELL[text[position] & 0xFF]) {
            position++;
        }
        if (row.cells == 0) {
            row.line = lines.number();
            row.startsEmpty = separators > 0;
        } else if (separators > 1) {
            row.hasGap = true;
        }
        separators = 0;
        if (row.count + (shape.bits() ? position - start : 1) > MAX_ROW_VALUES) {
            throw lines.refuse("has more than " + MAX_ROW_VALUES + " values in a row; write one frame a line");
        }
        TextNumbers.addCell(text, start, position, shape.bits(), row);
    }
}
