package io.polarlane.cli.profile;

import io.polarlane.cli.frames.Input;
import io.polarlane.cli.io.Limits;
import java.io.IOException;
import java.util.Arrays;

/**
 * Reads MacKay's alist: the numbers of columns and rows, their largest weights, the weight of each, and then where each
 * column and each row has its 1s, counted from 1. Zeros that pad those lists may be there or not.
 */
final class Alist {
    private static final String FIX = "copy the alist again, or save the matrix as rows of 0 and 1";

    private final Words words;

    private Alist(Input input) {
        words = new Words(input, FIX);
    }

    static byte[][] read(Input input) throws IOException {
        Alist file = new Alist(input);
        int columns = file.words.integer("the number of columns", 1, Integer.MAX_VALUE);
        int rows = file.words.integer("the number of rows", 1, Integer.MAX_VALUE);
        if ((long) columns * rows > Limits.TABLE_BITS || Math.max(columns, rows) > Limits.MATRIX_ROWS) {
            throw input.refuse("it is a matrix of " + rows + " rows and " + columns + " columns; " + Limits.MATRIX_FIX);
        }
        return file.matrix(columns, rows);
    }

    private byte[][] matrix(int columns, int rows) throws IOException {
        words.integer("the largest weight of a column", 0, Integer.MAX_VALUE);
        words.integer("the largest weight of a row", 0, Integer.MAX_VALUE);
        int[] columnWeights = weights("the weight of a column", columns, rows);
        int[] rowWeights = weights("the weight of a row", rows, columns);
        byte[][] matrix = new byte[rows][columns];
        for (int column = 0; column < columns; column++) {
            byte[] ones = list("column " + (column + 1), columnWeights[column], rows);
            for (int row = 0; row < rows; row++) {
                matrix[row][column] = ones[row];
            }
        }
        for (int row = 0; row < rows; row++) {
            if (!Arrays.equals(list("row " + (row + 1), rowWeights[row], columns), matrix[row])) {
                throw words.refuse("gives row " + (row + 1) + " other 1s than the lists of the columns do");
            }
        }
        while ("0".equals(words.peek())) {
            words.next("the padding");
        }
        words.end("the last row");
        return matrix;
    }

    private int[] weights(String what, int count, int most) throws IOException {
        int[] weights = new int[count];
        for (int i = 0; i < count; i++) {
            weights[i] = words.integer(what, 0, most);
        }
        return weights;
    }

    private byte[] list(String name, int weight, int size) throws IOException {
        String what = "an entry of " + name;
        byte[] ones = new byte[size];
        for (int found = 0; found < weight; ) {
            int index = words.integer(what, 0, size);
            if (index > 0 && ones[index - 1]++ > 0) {
                throw words.refuse("lists " + index + " twice for " + name);
            }
            found += Integer.signum(index);
        }
        return ones;
    }
}
