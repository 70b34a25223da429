package io.polarlane.internal.spectrum;

import io.polarlane.internal.code.Bits;

/**
 * The steps of SC decoding in integer min-sum. With each bit's cost as its LLR, a path's metric is exactly the weight
 * of the lightest word that begins with the path's u, were all later positions free.
 */
final class MinSumTree {
    private final long[] partialSums;

    MinSumTree(int length) {
        partialSums = new long[Bits.words(length)];
    }

    /** The LLRs of a left child of {@code size} positions. */
    static void left(int[] parent, int from, int[] child, int to, int size) {
        for (int i = 0; i < size; i++) {
            int a = parent[from + i];
            int b = parent[from + size + i];
            int sign = (a ^ b) >> 31;
            child[to + i] = (Math.min(Math.abs(a), Math.abs(b)) ^ sign) - sign;
        }
    }

    /** The LLRs of the right child that begins at position {@code start}, given the u before it. */
    void right(int[] parent, int from, int[] child, int to, int size, long[] u, int start) {
        if (size <= 64) {
            partialSums[0] = Bits.transform(slice(u, start - size, size));
        } else {
            System.arraycopy(u, (start - size) >>> 6, partialSums, 0, size >>> 6);
            Bits.transform(partialSums, size);
        }
        for (int i = 0; i < size; i++) {
            int sign = -Bits.get(partialSums, i);
            child[to + i] = parent[from + size + i] + (parent[from + i] ^ sign) - sign;
        }
    }

    /** What it costs that a node of up to 64 positions has these inputs. */
    static int penalty(int[] llrs, int from, int size, long inputs) {
        long word = Bits.transform(inputs);
        int sum = 0;
        for (int i = 0; i < size; i++) {
            int sign = (int) -((word >>> i) & 1);
            sum += Math.max(0, sign - (llrs[from + i] ^ sign));
        }
        return sum;
    }

    /** The bits of a node of up to 64 positions. */
    static long slice(long[] words, int start, int size) {
        return (words[start >>> 6] >>> start) & (-1L >>> -size);
    }
}
