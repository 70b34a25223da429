package io.polarlane.core;

/** Reorders up to 192 packed bits, four at a time from a table. Immutable. */
public final class BitPermutation {
    /** The entries that one input word takes. */
    private static final int ENTRIES = 256;

    /** For each output word, each group of four input bits and each of its 16 values: the bits that those set. */
    private final long[][] tables;

    /** Bit i moves to {@code targets[i]}. */
    public BitPermutation(int[] targets) {
        tables = new long[Bits.words(targets.length)][(targets.length + 3) / 4 * 16];
        for (int i = 0; i < targets.length; i++) {
            for (int value = 0; value < 16; value++) {
                tables[targets[i] / 64][i / 4 * 16 + value] |= (((long) value >>> (i % 4)) & 1) << targets[i];
            }
        }
    }

    /** The permutation whose output bit i is input bit {@code sources[i]}. */
    public static BitPermutation gathering(int[] sources) {
        int[] targets = new int[sources.length];
        for (int i = 0; i < sources.length; i++) {
            targets[sources[i]] = i;
        }
        return new BitPermutation(targets);
    }

    /** Reorders the bits in place, and clears the rest of their last word. */
    public void apply(long[] words) {
        long first = output(tables[0], words);
        if (tables.length > 1) {
            long second = output(tables[1], words);
            if (tables.length > 2) {
                words[2] = output(tables[2], words);
            }
            words[1] = second;
        }
        words[0] = first;
    }

    private static long output(long[] table, long[] words) {
        long output = 0;
        int entry = 0;
        do {
            long rest = words[entry / ENTRIES];
            int end = Math.min(entry + ENTRIES, table.length);
            do {
                output |= table[entry + ((int) rest & 15)];
                rest >>>= 4;
                entry += 16;
            } while (entry != end);
        } while (entry != table.length);
        return output;
    }
}
