package io.polarlane.internal.construction;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.Maxima;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.code.Quote;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** An upper triangular matrix T over GF(2) with a unit diagonal, which turns the carrier v into u = v·T. Immutable. */
public final class Precoder {
    /** Packed, and without the diagonal. */
    private final long[][] rows;

    Precoder(long[][] rows) {
        this.rows = rows;
    }

    /**
     * Checks a matrix. It has a row and a column for each position of the mother code, or else for each that can carry
     * data: N of them, as a rule.
     */
    public static Precoder of(byte[][] matrix, Removal removal) {
        int length = removal.motherLength();
        long[][] rows = emptyRows(length);
        int[] usable = removal.usable();
        int[] positions = matrix.length == usable.length ? usable : IntStream.range(0, length).toArray();
        int size = positions.length;
        String fix = "make it " + size + "x" + size
                + (usable.length == size ? "" : " or " + usable.length + "x" + usable.length) + ", or change N";
        if (matrix.length != size) {
            throw new IllegalArgumentException("the precoder has " + matrix.length + " rows and "
                    + (matrix.length == 0 ? 0 : matrix[0].length) + " columns; " + fix);
        }
        for (int i = 0; i < size; i++) {
            if (matrix[i].length != size) {
                throw new IllegalArgumentException("the precoder has " + size + " rows, but row " + i + " (from 0) has "
                        + matrix[i].length + " columns; " + fix);
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                check(matrix, i, j);
                Bits.set(rows[positions[i]], positions[j], i == j ? 0 : matrix[i][j]);
            }
        }
        return new Precoder(rows);
    }

    private static void check(byte[][] matrix, int row, int column) {
        int value = matrix[row][column];
        if (row < column ? value == 0 || value == 1 : value == (row == column ? 1 : 0)) {
            return;
        }
        String fix = value != 0 && value != 1 ? "; give only 0 and 1"
                : row == column ? ", on the diagonal; put 1 there, also at frozen positions"
                : ", below the diagonal; make it upper triangular" + (isLower(matrix) ? " by transposing it" : "");
        throw new IllegalArgumentException(
                "the precoder has " + value + " in row " + row + ", column " + column + " (both from 0)" + fix);
    }

    private static boolean isLower(byte[][] matrix) {
        return IntStream.range(0, matrix.length)
                .allMatch(i -> IntStream.range(i + 1, matrix.length).allMatch(j -> matrix[i][j] == 0));
    }

    /** PAC's convolution as a matrix. The most significant bit of {@code polynomial} is c0. */
    static Precoder convolution(int polynomial, int length) {
        long[][] rows = emptyRows(length);
        int memory = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(polynomial);
        for (int i = 0; i < length; i++) {
            for (int delay = 1; delay <= memory && i + delay < length; delay++) {
                Bits.set(rows[i], i + delay, (polynomial >>> (memory - delay)) & 1);
            }
        }
        return new Precoder(rows);
    }

    static long[][] emptyRows(int length) {
        requireRoom(length);
        return new long[length][Bits.words(length)];
    }

    static void requireRoom(int length) {
        if (length > Maxima.MATRIX_LENGTH) {
            throw new IllegalArgumentException("a precoder, constraints, and a PAC code that is systematic or shortened"
                    + " at chosen positions are held as a matrix, which ends at a mother length of "
                    + Maxima.MATRIX_LENGTH + "; this one is " + length + ", so use a smaller N");
        }
    }

    /** Reads what {@link #toString} writes. */
    public static Precoder parse(String text, int length) {
        long[][] rows = emptyRows(length);
        String[] cells = text.split("\\.", length + 1);
        for (int i = 0; i < cells.length; i++) {
            for (int bit = 0; bit < 4 * cells[i].length() || i == length; bit++) {
                if (i == length || !HexFormat.isHexDigit(cells[i].charAt(bit / 4))) {
                    throw badRow(cells, i, length);
                }
                if ((HexFormat.fromHexDigit(cells[i].charAt(bit / 4)) & (8 >> (bit % 4))) != 0) {
                    if (i + 1 + bit >= length) {
                        throw badRow(cells, i, length);
                    }
                    Bits.set(rows[i], i + 1 + bit, 1);
                }
            }
        }
        return new Precoder(rows);
    }

    private static IllegalArgumentException badRow(String[] cells, int row, int length) {
        return new IllegalArgumentException("row " + row + " of the precoder, " + Quote.of(cells[row]) + ", is not hex"
                + " that fits right of the diagonal of a " + length + "x" + length + " matrix; copy the spec again");
    }

    /** The same, except that u = v at these positions. */
    Precoder cutAt(boolean[] fixed) {
        long[] kept = new long[Bits.words(rows.length)];
        IntStream.range(0, rows.length).forEach(i -> Bits.set(kept, i, fixed[i] ? 0 : 1));
        long[][] cut = emptyRows(rows.length);
        for (int i = 0; i < rows.length; i++) {
            long[] row = rows[i];
            Arrays.setAll(cut[i], word -> row[word] & kept[word]);
        }
        return new Precoder(cut);
    }

    /**
     * The polynomial of a shift register that gives the same rows at the {@code usable} positions once both are cut,
     * or 0 if there is none.
     */
    int polynomial(int[] usable, boolean[] fixed) {
        Precoder cut = cutAt(fixed);
        int first = usable[0];
        int polynomial = 1;
        for (int j = first + 1; j <= first + MotherCode.MAX_MEMORY && j < rows.length; j++) {
            polynomial = 2 * polynomial + Bits.get(cut.rows[first], j);
        }
        polynomial >>>= Integer.numberOfTrailingZeros(polynomial);
        Precoder other = convolution(polynomial, rows.length).cutAt(fixed);
        return Arrays.stream(usable).allMatch(i -> Arrays.equals(cut.rows[i], other.rows[i])) ? polynomial : 0;
    }

    MotherCode mother(boolean[] data) {
        return MotherCode.precoded(data, rows);
    }

    /** Adds a row, with its diagonal, to {@code u}. */
    void addRow(int row, long[] u) {
        Bits.add(u, rows[row], 0);
        u[row >>> 6] ^= 1L << row;
    }

    /** The rows between dots. Each is the hex of what lies right of the diagonal, without the zeros at its end. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(".");
        int skipped = 0;
        for (int i = 0; i < rows.length; i++) {
            String hex = hex(i);
            for (; skipped > 0 && !hex.isEmpty(); skipped--) {
                text.add("");
            }
            if (hex.isEmpty()) {
                skipped++;
            } else {
                text.add(hex);
            }
        }
        return text.setEmptyValue("0").toString();
    }

    private String hex(int row) {
        int end = rows.length;
        while (end > row + 1 && Bits.get(rows[row], end - 1) == 0) {
            end--;
        }
        StringBuilder hex = new StringBuilder();
        for (int start = row + 1; start < end; start += 4) {
            int digit = 0;
            for (int j = start; j < start + 4; j++) {
                digit = 2 * digit + (j < end ? Bits.get(rows[row], j) : 0);
            }
            hex.append(Character.forDigit(digit, 16));
        }
        return hex.toString();
    }
}
