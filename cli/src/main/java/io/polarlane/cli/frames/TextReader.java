package io.polarlane.cli.frames;

import io.polarlane.cli.frames.ReadOptions.Axis;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Frames in text: one frame a row or one value a row, with or without an index column, or all frames in a single row.
 * The first rows settle which, and every later row must agree.
 */
final class TextReader implements FrameReader {
    /** Up to this length, someone may really type 1 2 3 4 as a frame. */
    private static final int MAX_TYPED_FRAME = 16;
    /** Rows that must count up before the first of two columns is taken as an index. */
    private static final int INDEX_EVIDENCE = 8;

    private final Input input;
    private final FrameShape shape;
    private final ReadOptions options;
    private final TextTable table;
    /** Values in a row, without the index. */
    private int width;
    private boolean indexed;
    private boolean decimalPairs;
    private long firstLine;
    private long lastIndex = -1;
    private @Nullable TextRow row;
    private int used;
    private long valuesRead;

    private TextReader(Input input, FrameShape shape, ReadOptions options) throws IOException {
        this.input = input;
        this.shape = shape;
        this.options = options;
        table = new TextTable(input, shape, options);
    }

    static FrameReader open(Input input, FrameShape shape, ReadOptions options) throws IOException {
        if (options.framesIn() == Axis.COLUMNS) {
            return TextColumns.read(input, shape, options);
        }
        TextReader reader = new TextReader(input, shape, options);
        reader.skipColumnNumbers();
        reader.findLayout();
        return reader;
    }

    @Override
    public boolean read(float[] frame) throws IOException {
        for (int filled = 0; filled < frame.length; ) {
            if (row == null || used == row.count) {
                row = nextRow();
                if (row == null) {
                    if (filled > 0) {
                        throw cutInMidFrame(filled);
                    }
                    return false;
                }
            }
            int count = Math.min(frame.length - filled, row.count - used);
            System.arraycopy(row.values, used, frame, filled, count);
            used += count;
            filled += count;
            valuesRead += count;
        }
        return true;
    }

    /** Skips a header such as the 0,1,2,… of pandas. */
    private void skipColumnNumbers() throws IOException {
        TextRow first = table.peek(0);
        if (first == null || options.skipLines() != null || first.words > 0 || !first.countsUp()) {
            return;
        }
        boolean fromZero = first.values[0] == 0;
        boolean header;
        if (first.count == 1) {
            header = fromZero && (first.startsEmpty || (!table.hasHeader() && hasOneRowTooMany()));
        } else if (first.count < shape.length() || first.count > shape.length() + 1 || table.hasHeader()) {
            header = first.count == shape.length() && first.count > MAX_TYPED_FRAME;
        } else if (first.startsEmpty || first.count > MAX_TYPED_FRAME || (shape.bits() && first.count > 2)) {
            header = true;
        } else {
            header = shape.length() > 1 && table.peek(1) != null;
            if (header && !(fromZero && first.count > 2) && !(shape.bits() && !fromZero)) {
                throw table.refuse(first, "could be a frame or the numbers of the columns; give --skip-lines "
                        + first.line + " if it is a header, or --skip-lines " + (first.line - 1) + " if it is a frame");
            }
        }
        if (header) {
            options.notes().accept("line " + first.line + " numbers the columns, so it is taken as a header");
            table.dropHeader();
        }
    }

    /** A lone 0 above one value a row is a value or a header. In a file, the number of rows tells. */
    private boolean hasOneRowTooMany() throws IOException {
        Path file = input.file();
        if (file == null || shape.length() == 1) {
            return false;
        }
        try (Input again = Input.open(file)) {
            TextTable rows = new TextTable(again, shape, options);
            long count = 0;
            while (rows.next() != null) {
                count++;
            }
            return count > 1 && count % shape.length() == 1;
        }
    }

    private void findLayout() throws IOException {
        TextRow first = table.peek(0);
        if (first == null) {
            return;
        }
        firstLine = first.line;
        table.requireNumbers(first, first.count == shape.length());
        int afterFirstCell = first.count - first.firstCellValues;
        if (first.words == 0 && first.count == shape.length() && !hasNamedIndex(first)) {
            width = shape.length();
        } else if (afterFirstCell == shape.length() && (first.words > 0 || isIndex(first))) {
            width = shape.length();
            indexed = true;
        } else if (afterFirstCell == 1 && (hasNamedIndex(first) || firstColumnCounts())) {
            width = 1;
            indexed = true;
        } else if (first.count == 1 || first.commaPair) {
            width = 1;
            decimalPairs = true;
        } else if (first.count % shape.length() == 0 && !first.wrapped && table.peek(1) == null) {
            width = first.count;
        } else {
            throw wrongWidth(first, hasNamedIndex(first) ? afterFirstCell : first.count);
        }
        if (indexed) {
            options.notes().accept("the first column is taken as an index");
        }
    }

    private boolean hasNamedIndex(TextRow first) {
        return table.headerNamesIndex() && !first.startsEmpty && first.firstInteger >= 0 && first.cells > 1;
    }

    private boolean isIndex(TextRow first) {
        return first.firstInteger == 0 || first.firstInteger == 1 || hasNamedIndex(first);
    }

    private boolean firstColumnCounts() throws IOException {
        TextRow first = table.peek(0);
        boolean counts = first != null && isIndex(first);
        for (int i = 1; first != null && counts && i < Math.min(INDEX_EVIDENCE, shape.length()); i++) {
            TextRow later = table.peek(i);
            counts = later != null && later.cells == 2 && later.firstInteger == first.firstInteger + i;
        }
        return counts;
    }

    private @Nullable TextRow nextRow() throws IOException {
        TextRow next = table.next();
        if (next == null) {
            return null;
        }
        table.requireNumbers(next, indexed);
        if (decimalPairs && next.commaPair) {
            next.values[0] = next.pairValue;
            next.count = 1;
        }
        used = indexed ? next.firstCellValues : 0;
        if (next.count - used != width) {
            throw wrongWidth(next, next.count - used);
        }
        if (indexed && next.words == 0) {
            checkIndex(next);
        }
        if (width > 2 && next.line != firstLine && next.countsUp() && (shape.bits() || width > MAX_TYPED_FRAME)) {
            throw table.refuse(next, "numbers the columns, as a header does; delete it");
        }
        for (int i = used; shape.bits() && i < next.count; i++) {
            if (next.values[i] * (next.values[i] - 1) != 0) {
                throw table.refuse(next, "has " + next.values[i] + ", which is not a bit; give only 0 and 1");
            }
        }
        return next;
    }

    /** An index that no header names must count up, or start again with a frame. Else it may be data. */
    private void checkIndex(TextRow next) {
        long index = next.firstInteger;
        boolean restarts = width == 1 && valuesRead % shape.length() == 0 && index <= 1;
        if (index < 0 || !(table.headerNamesIndex() || lastIndex < 0 || index == lastIndex + 1 || restarts)) {
            throw table.refuse(next, "has a value too many for frames of " + shape + ", and its first column does not"
                    + " count up as an index would; check " + shape.option() + ", or delete that column");
        }
        lastIndex = index;
    }

    private IllegalArgumentException wrongWidth(TextRow wrong, int count) {
        String found = "has " + count + (count == 1 ? " value" : " values") + " but ";
        if (wrong.line != firstLine) {
            return table.refuse(wrong, found + "the rows above have " + width + "; complete or delete that line");
        }
        return table.refuse(wrong, found + "a frame has " + shape + "; check " + shape.option() + ", write one frame"
                + " or one value a line, or give --frames-in columns if each column is a frame");
    }

    private IllegalArgumentException cutInMidFrame(int left) {
        return input.refuse("it ends in mid-frame: with one value a line from line " + firstLine + ", there are "
                + valuesRead / shape.length() + " frames of " + shape + " and " + left + " values more; check "
                + shape.option() + (left == 1 ? ", or give --skip-lines " + firstLine + " if that line is a header"
                        : ", or complete the last frame"));
    }
}
