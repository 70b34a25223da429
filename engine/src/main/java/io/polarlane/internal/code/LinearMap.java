package io.polarlane.internal.code;

import java.util.function.UnaryOperator;

/** A linear map on up to 192 packed bits, such as an interleaver, done four bits at a time from tables. Immutable. */
public final class LinearMap {
    private static final int ENTRIES = 256;

    /** For each output and input word, each group of four input bits and each of its 16 values: what those add. */
    private final long[][][] tables;

    /** The same map as {@code slowly}, which is tried on each bit. */
    public LinearMap(int length, UnaryOperator<long[]> slowly) {
        int words = Bits.words(length);
        tables = new long[words][words][ENTRIES];
        for (int i = 0; i < length; i++) {
            long[] unit = new long[words];
            Bits.set(unit, i, 1);
            long[] image = slowly.apply(unit);
            for (int word = 0; word < words; word++) {
                for (int value = 0; value < 16; value++) {
                    tables[word][i / 64][i % 64 / 4 * 16 + value] ^= image[word] * ((value >>> (i % 4)) & 1);
                }
            }
        }
    }

    /** Maps the bits in place, and clears the rest of their last word. */
    public void apply(long[] words) {
        if (tables.length == 1) {
            words[0] = image(tables[0][0], words[0]);
            return;
        }
        long first = output(tables[0], words);
        long second = output(tables[1], words);
        if (tables.length > 2) {
            words[2] = output(tables[2], words);
        }
        words[0] = first;
        words[1] = second;
    }

    private static long output(long[][] tables, long[] words) {
        long output = 0;
        for (int word = 0; word != tables.length; word++) {
            output ^= image(tables[word], words[word]);
        }
        return output;
    }

    private static long image(long[] table, long word) {
        return half(table, 0, (int) word) ^ half(table, 8, (int) (word >>> 32));
    }

    private static long half(long[] table, int group, int bits) {
        return entry(table, group, bits) ^ entry(table, group + 1, bits >>> 4)
                ^ entry(table, group + 2, bits >>> 8) ^ entry(table, group + 3, bits >>> 12)
                ^ entry(table, group + 4, bits >>> 16) ^ entry(table, group + 5, bits >>> 20)
                ^ entry(table, group + 6, bits >>> 24) ^ entry(table, group + 7, bits >>> 28);
    }

    private static long entry(long[] table, int group, int bits) {
        return table[16 * group + (bits & 15)];
    }
}
