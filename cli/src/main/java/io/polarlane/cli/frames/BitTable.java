package io.polarlane.cli.frames;

import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A matrix or a vector of bits, in any format of frames. Rows may differ in length, so that a refusal can name one. */
public final class BitTable {
    /** The third row of an index is the first that cannot be a bit. */
    private static final int EVIDENCE_ROWS = 3;

    private final Input input;
    private final ByteArrayOutputStream bits = new ByteArrayOutputStream();
    private final IntStream.Builder rowEnds = IntStream.builder();
    private int rows;

    private BitTable(Input input) {
        this.input = input;
    }

    /** The rows of a precoder that should have {@code width} columns. A vector that makes a square is cut into rows. */
    public static byte[][] square(Input input, @Nullable FrameFormat format, int width) throws IOException {
        if (width > Limits.MATRIX_LENGTH) {
            throw input.refuse("this code's precoder would have " + width + " columns; " + Limits.MATRIX_FIX);
        }
        BitTable table = read(input, format, width, (long) width * width);
        int side = (int) Math.sqrt(table.bits.size());
        return table.cut((table.rows == 1 || table.rows == table.bits.size()) && side * side == table.bits.size()
                ? IntStream.rangeClosed(1, side).map(row -> row * side) : table.rowEnds.build());
    }

    /** The rows of a matrix of any size in text, after its first {@code skipLines}. */
    public static byte[][] rows(Input input, int skipLines) throws IOException {
        return new BitTable(input).readText(0, skipLines).rectangle();
    }

    /**
     * The same in another format.
     *
     * @param variable the name that settles which of several matrices is meant
     * @param width needed only where the format does not say where a row ends
     */
    public static byte[][] rows(Input input, FrameFormat format, String variable, @Nullable Integer width)
            throws IOException {
        if (format.holdsArrays()) {
            return new BitTable(input).readArray(ArrayFiles.matrix(input, format, variable)).rectangle();
        }
        if (width == null || width < 1 || width > Limits.MATRIX_LENGTH) {
            throw input.refuse("the format " + format + " does not say how long a row is; give N, up to "
                    + Limits.MATRIX_LENGTH);
        }
        return read(input, format, width, 0).rectangle();
    }

    /** All the bits, row after row, of what should be {@code length} of them. */
    public static byte[] vector(Input input, @Nullable FrameFormat format, int length) throws IOException {
        return read(input, format, length, length).bits.toByteArray();
    }

    private static BitTable read(Input input, @Nullable FrameFormat format, int width, long count) throws IOException {
        BitTable table = new BitTable(input);
        if (format == null || format == FrameFormat.TXT || format == FrameFormat.CSV) {
            return table.readText(width, 0);
        }
        FrameShape shape = new FrameShape(true, width);
        return format.holdsArrays() ? table.readArray(ArrayFiles.table(input, format, count)) : table.readRows(
                FrameReaders.open(input, format, shape, new ReadOptions(null, null, null, _ -> {})), shape);
    }

    private byte[][] cut(IntStream at) {
        int[] ends = at.toArray();
        if (ends.length > Limits.MATRIX_ROWS) {
            throw tooLarge();
        }
        byte[] all = bits.toByteArray();
        return IntStream.range(0, ends.length).mapToObj(i -> Arrays.copyOfRange(all, i == 0 ? 0 : ends[i - 1], ends[i]))
                .toArray(byte[][]::new);
    }

    private byte[][] rectangle() {
        byte[][] matrix = cut(rowEnds.build());
        for (int i = 1; i < matrix.length; i++) {
            if (matrix[i].length != matrix[0].length) {
                throw input.refuse("row " + i + " (from 0) has " + matrix[i].length + " bits, but row 0 has "
                        + matrix[0].length + "; write one whole row of the matrix a line");
            }
        }
        return matrix;
    }

    private BitTable readArray(StoredArray array) throws IOException {
        long[] sizes = Arrays.stream(array.dimensions()).filter(size -> size != 1).toArray();
        FrameShape shape = new FrameShape(true, sizes.length == 0 ? 1 : (int) sizes[sizes.length - 1]);
        return readRows(array.frames(ArrayLayout.of(
                input, array.dimensions(), array.isColumnMajor(), shape, ReadOptions.Axis.ROWS), shape), shape);
    }

    private BitTable notEmpty() {
        if (bits.size() == 0) {
            throw input.refuse("it holds no bits; write rows of 0 and 1");
        }
        return this;
    }

    private IllegalArgumentException tooLarge() {
        return input.refuse("it holds too many bits or rows; " + Limits.MATRIX_FIX);
    }

    private BitTable readRows(FrameReader reader, FrameShape shape) throws IOException {
        float[] row = new float[shape.length()];
        while (reader.read(row)) {
            add(row, 0, row.length);
        }
        return notEmpty();
    }

    private BitTable readText(int width, int skipLines) throws IOException {
        TextRowSplitter splitter =
                new TextRowSplitter(TextLines.ofDesign(input, skipLines), new FrameShape(true, width), _ -> {});
        List<TextRow> first = new ArrayList<>();
        int titles = 0;
        int named = 0;
        for (TextRow row = new TextRow(); first.size() < EVIDENCE_ROWS && splitter.next(row); row = new TextRow()) {
            if (!first.isEmpty() || !isHeader(row, width) || ++titles > Limits.HEADER_LINES) {
                first.add(row);
            } else {
                named = row.cells;
            }
        }
        // In a table of fewer rows, only a header that names one column less shows the index.
        boolean enough = first.size() == EVIDENCE_ROWS || (!first.isEmpty() && first.getFirst().cells == named + 1
                && named > 2 && first.getFirst().firstInteger == 0);
        boolean indexed = enough && IntStream.range(0, first.size()).allMatch(
                i -> first.get(i).cells > 1 && first.get(i).firstInteger == first.getFirst().firstInteger + i);
        first.forEach(row -> add(row, indexed));
        for (TextRow row = new TextRow(); splitter.next(row); ) {
            add(row, indexed);
        }
        if (splitter.isInBrackets()) {
            throw input.cutShort();
        }
        return notEmpty();
    }

    /** Words above the bits, or the numbers of the columns. */
    private static boolean isHeader(TextRow row, int width) {
        return (row.count > 2 && row.countsUp()) || (row.words > 0 && (2 * row.count < width || row.count <= row.words
                || IntStream.range(0, row.count).anyMatch(i -> row.values[i] > 1)));
    }

    private void add(TextRow row, boolean indexed) {
        if (row.firstWord != null) {
            throw input.refuse("line " + row.line + " has '" + Echo.of(row.firstWord) + "', which is not a bit; "
                    + (row.firstWord.equals("...") ? "the array was shortened for printing, so save all of it"
                            : "correct it, or start a comment with #"));
        }
        if (row.hasGap) {
            throw input.refuse("line " + row.line + " has an empty cell; write 0 or 1 there");
        }
        add(row.values, indexed ? row.firstCellValues : 0, row.count);
    }

    private void add(float[] values, int from, int to) {
        if (bits.size() + to - from > Limits.TABLE_BITS || rows == Limits.PROFILE_LINES) {
            throw tooLarge();
        }
        for (int i = from; i < to; i++) {
            if (values[i] != 0 && values[i] != 1) {
                throw input.refuse("it has " + values[i] + " in row " + rows + ", column " + (i - from) + " (both from"
                        + " 0), which is not a bit; give only 0 and 1");
            }
            bits.write((int) values[i]);
        }
        rowEnds.add(bits.size());
        rows++;
    }
}
