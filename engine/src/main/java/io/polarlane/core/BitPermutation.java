package io.polarlane.core;

/** Reorders up to 192 packed bits, four at a time from a table. Immutable. */
public final class BitPermutation {
    private static final int WORDS = 3;

    private final int length;
    /** For each group of four input bits and each of its 16 values, the output words with just those bits set. */
    private final long[] table;

    /** Bit i moves to {@code targets[i]}. */
    public BitPermutation(int[] targets) {
        length = targets.length;
        table = new long[(length + 3) / 4 * 16 * WORDS];
        for (int i = 0; i < length; i++) {
            for (int value = 0; value < 16; value++) {
                long bit = ((long) value >>> (i % 4)) & 1;
                table[(i / 4 * 16 + value) * WORDS + targets[i] / 64] |= bit << targets[i];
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
        long first = 0;
        long second = 0;
        long third = 0;
        for (int i = 0; i < length; i += 4) {
            int entry = (4 * i + ((int) (words[i >>> 6] >>> i) & 15)) * WORDS;
            first |= table[entry];
            second |= table[entry + 1];
            third |= table[entry + 2];
        }
        words[0] = first;
        if (length > 64) {
            words[1] = second;
        }
        if (length > 128) {
            words[2] = third;
        }
    }
}
