package io.polarlane.cli.frames;

import io.polarlane.cli.frames.ReadOptions.Axis;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;

/** Text with one frame a column. No frame is whole before the last row, so the table goes through a spool. */
final class TextColumns {
    private TextColumns() {}

    static FrameReader read(Input input, FrameShape shape, ReadOptions options) throws IOException {
        TextTable table = new TextTable(input, shape, options);
        Spool spool = input.own(new Spool());
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(spool.stream()));
        TextRow first = table.peek(0);
        boolean numbered = first != null && first.countsUp() && options.skipLines() == null;
        if (first != null && numbered && first.startsEmpty) {
            table.dropHeader();
            numbered = false;
        }
        int skipped = table.headerNamesIndex() ? 1 : 0;
        long rows = 0;
        int width = 0;
        boolean firstColumnCounts = skipped == 0 && shape.length() > 2;
        long lastIndex = -1;
        for (TextRow row = table.next(); row != null; row = table.next(), rows++) {
            table.requireNumbers(row, skipped > 0);
            int start = skipped * row.firstCellValues;
            if (rows > 0 && row.count - start != width) {
                throw table.refuse(row, "has " + (row.count - start) + " values but the rows above have " + width
                        + "; complete or delete that line");
            }
            width = row.count - start;
            firstColumnCounts &= row.firstInteger >= 0 && (rows == 0 || row.firstInteger == lastIndex + 1);
            lastIndex = row.firstInteger;
            for (int i = start; i < row.count; i++) {
                out.writeFloat(row.values[i]);
            }
        }
        out.flush();
        // One row too many, and the first of them counts up: it names the columns.
        long offset = numbered && rows == shape.length() + 1 ? width : 0;
        if (rows - (offset > 0 ? 1 : 0) != shape.length()) {
            throw input.refuse("its columns have " + rows + " values but a frame has " + shape + "; check "
                    + shape.option() + " and --frames-in");
        }
        StridedReader.Values values = StridedReader.mapped(spool.map(), Sample.FLOAT32, ByteOrder.BIG_ENDIAN);
        FrameReader columns = new StridedReader(index -> values.get(offset + index),
                ArrayLayout.of(input, new long[] {shape.length(), width}, false, shape, Axis.COLUMNS));
        if (firstColumnCounts && width > 1 && columns.read(new float[shape.length()])) {
            options.notes().accept("the first column is taken as an index");
        }
        return columns;
    }
}
