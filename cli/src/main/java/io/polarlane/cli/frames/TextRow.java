package io.polarlane.cli.frames;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The cells of one row of text. The first cell is described apart, since it may be an index or a label. */
final class TextRow {
    /** The line on which the row starts. */
    long line;
    /** The numbers. A string of bits such as 0110 gives one for each digit. */
    float[] values = new float[16];
    int count;
    int cells;
    /** How many of the values came from the first cell: 0 if it is a word. */
    int firstCellValues;
    /** The first cell if it is written as a plain whole number, else -1. */
    long firstInteger;
    /** Whether a separator comes before the first cell, as in the header of a table with an index. */
    boolean startsEmpty;
    /** Whether an empty cell lies between two others. */
    boolean hasGap;
    /** Whether every number is written as plain digits. */
    boolean plainIntegers;
    /** Whether the row is one line with two cells around a bare comma, such as 1,5. */
    boolean commaPair;
    /** The pair read as one number with a decimal comma. */
    float pairValue;
    /** Whether the row runs over several lines, each with several values. */
    boolean wrapped;
    /** Cells that are not numbers. */
    int words;
    @Nullable String firstWord;
    /** The first word that is not in the first cell. */
    @Nullable String laterWord;

    void clear() {
        count = 0;
        cells = 0;
        firstCellValues = 0;
        firstInteger = -1;
        startsEmpty = false;
        hasGap = false;
        plainIntegers = true;
        commaPair = false;
        wrapped = false;
        words = 0;
        firstWord = null;
        laterWord = null;
    }

    void add(float value) {
        if (count == values.length) {
            values = Arrays.copyOf(values, 2 * count);
        }
        values[count++] = value;
    }

    void addWord(String word) {
        firstWord = firstWord == null ? word : firstWord;
        laterWord = laterWord == null && cells > 0 ? word : laterWord;
        words++;
    }

    /** Whether the numbers are written as 0, 1, 2, … or 1, 2, 3, …, as column names are. */
    boolean countsUp() {
        boolean counts = plainIntegers && count > 0 && count == cells - words && values[0] <= 1;
        for (int i = 1; counts && i < count; i++) {
            counts = values[i] == values[0] + i;
        }
        return counts;
    }
}
