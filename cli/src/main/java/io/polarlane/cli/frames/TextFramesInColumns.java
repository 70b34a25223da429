package io.polarlane.cli.frames;

import java.io.IOException;

/** Text with one frame a column. No frame is whole before the last row, so the table goes through a spool. */
final class TextFramesInColumns {
    private TextFramesInColumns() {}

    static FrameReader read(Input input, FrameShape shape, ReadOptions options) throws IOException {
        TextBody body = new TextBody(input, shape, options);
        ValueSpool values = new ValueSpool(input);
        TextRow first = body.peek(0);
        boolean numbered = first != null && first.countsUp() && options.skipLines() == null;
        if (first != null && numbered && first.startsEmpty) {
            body.dropHeader();
            numbered = false;
        }
        int skipped = body.headerNamesIndex() ? 1 : 0;
        long rows = 0;
        int width = 0;
        boolean firstColumnCounts = skipped == 0 && shape.length() > 2;
        long lastIndex = -1;
        for (TextRow row = body.next(); row != null; row = body.next(), rows++) {
            body.requireNumbers(row, skipped > 0);
            int start = skipped * row.firstCellValues;
            if (rows > 0 && row.count - start != width) {
                throw body.refuse(row, "has " + (row.count - start) + " values but the rows above have " + width
                        + "; complete or delete that line");
            }
            width = row.count - start;
            firstColumnCounts &= row.firstInteger >= 0 && (rows == 0 || row.firstInteger == lastIndex + 1);
            lastIndex = row.firstInteger;
            if (rows > shape.length()) {
                throw wrongHeight(input, shape, "more than " + rows);
            }
            values.add(row, start);
        }
        // One row too many, and the first of them counts up: it names the columns.
        long offset = numbered && rows == shape.length() + 1 ? width : 0;
        if (rows - (offset > 0 ? 1 : 0) != shape.length()) {
            throw wrongHeight(input, shape, Long.toString(rows));
        }
        int index = firstColumnCounts && width > 1 ? 1 : 0;
        if (index > 0) {
            options.notes().accept("the first column is taken as an index");
        }
        return values.frames(offset + index, ArrayLayout.columns(width - index, width));
    }

    private static IllegalArgumentException wrongHeight(Input input, FrameShape shape, String rows) {
        return input.refuse("its columns have " + rows + " values but a frame has " + shape + "; check "
                + shape.option() + " and --frames-in");
    }
}
