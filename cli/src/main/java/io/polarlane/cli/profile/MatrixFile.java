package io.polarlane.cli.profile;

import io.polarlane.cli.frames.BitTable;
import io.polarlane.cli.frames.FrameFormat;
import io.polarlane.cli.frames.Input;
import io.polarlane.cli.io.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a parity-check or generator matrix: an alist, or rows of bits in any format of frames. */
public final class MatrixFile {
    /** Enough for some titles, and for an alist's first three lines to begin. */
    private static final int HEAD_BYTES = 1 << 16;
    private static final int HEAD_LINES = 3;

    private record Line(long number, List<String> words) {
        boolean isPair() {
            return words.size() == 2 && words.stream().allMatch(word -> word.matches("[1-9]\\d{0,8}"));
        }
    }

    private MatrixFile() {}

    /**
     * The rows, with a column for each bit that is sent.
     *
     * @param variable which of several matrices in a MAT or npz file is meant
     * @param n the code's length, if the user gave it; a matrix with that many rows instead is transposed
     */
    public static byte[][] read(Path file, String variable, @Nullable Integer n, Consumer<String> warnings) {
        return Input.read(file, (input, format) -> oriented(input, n, warnings,
                file.toString().toLowerCase(Locale.ROOT).endsWith(".alist") ? Alist.read(input)
                        : format == null || format == FrameFormat.TXT || format == FrameFormat.CSV ? text(input)
                        : BitTable.rows(input, format, variable, n)));
    }

    private static byte[][] oriented(Input input, @Nullable Integer n, Consumer<String> warnings, byte[][] rows) {
        int columns = rows[0].length;
        int length = n == null ? columns : n;
        if (length != columns && length != rows.length) {
            throw input.refuse("its matrix has " + columns + " columns, but N is " + n + "; leave N out");
        }
        if (length > Limits.MATRIX_LENGTH) {
            throw input.refuse("its matrix has " + length + " columns; " + Limits.MATRIX_FIX);
        }
        if (n == null && rows.length > columns) {
            warnings.accept("the matrix has more rows than columns, and N = " + columns + " is taken; if it is stored"
                    + " transposed, give N = " + rows.length);
        }
        return length == columns ? rows : transposed(rows);
    }

    /** Alists often have no extension. Both they and some dense files start with the matrix's two sizes. */
    private static byte[][] text(Input input) throws IOException {
        List<Line> head = head(input);
        if (head.size() < 2 || !head.getFirst().isPair()) {
            return BitTable.rows(input, 0);
        }
        if (head.get(1).words().size() == 2) {
            // Otherwise it is rows in two groups of digits, such as 1000 110.
            return head.size() == HEAD_LINES && head.getLast().words().size() > 2 ? Alist.read(input)
                    : BitTable.rows(input, 0);
        }
        byte[][] rows = BitTable.rows(input, (int) head.getFirst().number());
        int[] sizes = head.getFirst().words().stream().mapToInt(Integer::parseInt).sorted().toArray();
        int columns = rows[0].length;
        // Beside N stands the number of rows, or K.
        if (!Arrays.equals(sizes, new int[] {Math.min(rows.length, columns), Math.max(rows.length, columns)})
                && !Arrays.equals(sizes, new int[] {columns - rows.length, columns})) {
            throw input.refuse("line " + head.getFirst().number() + " gives the sizes " + sizes[0] + " and " + sizes[1]
                    + ", but the matrix has " + rows.length + " rows of " + columns + " bits; copy it again, or delete"
                    + " that line");
        }
        return rows;
    }

    private static List<Line> head(Input input) throws IOException {
        Words words = new Words(input.preview(HEAD_BYTES), "");
        List<Line> lines = new ArrayList<>();
        while (words.peek() != null) {
            if (lines.isEmpty() || lines.getLast().number() != words.line()) {
                if (lines.size() == HEAD_LINES) {
                    break;
                }
                lines.add(new Line(words.line(), new ArrayList<>()));
            }
            lines.getLast().words().add(words.next(""));
        }
        return lines;
    }

    private static byte[][] transposed(byte[][] rows) {
        byte[][] columns = new byte[rows[0].length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = rows[i][j];
            }
        }
        return columns;
    }
}
