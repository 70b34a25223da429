package io.polarlane.internal.decoder.lockstep;

/**
 * What nodes hand to their parents. For each surviving path that is its partial sums and its entry of the lane map: the
 * incoming path that it descends from.
 *
 * <p>A path's result starts with a word whose upper half is the lane map entry. The sums of up to 32 leaves are that
 * word's lower half, and longer ones follow it. Callers pass a constant size, which leaves one case in each method.
 */
final class NodeResults {
    private static final long LOWER_HALF = 0xFFFF_FFFFL;

    private NodeResults() {}

    /** The words of a path's result. */
    static int stride(int size) {
        return 1 + (size >>> 6);
    }

    /** The words that hold a path's partial sums. */
    static int sumWords(int size) {
        return (size + 63) >>> 6;
    }

    static int parent(long[] results, int size, int path) {
        return (int) (results[stride(size) * path] >>> 32);
    }

    /** A word of a path's partial sums. Bits beyond the node's size mean nothing. */
    static long sums(long[] results, int size, int path, int word) {
        return results[stride(size) * path + (size > 32 ? 1 + word : 0)];
    }

    /** In a node of 32 leaves, the first path that has this parent and these sums, or −1. */
    static int find(long[] results, int paths, int parent, int sums) {
        long wanted = ((long) parent << 32) | (sums & LOWER_HALF);
        for (int path = 0; path < paths; path++) {
            if (results[path] == wanted) {
                return path;
            }
        }
        return -1;
    }

    /** Writes a word of the sums of a path that did not change lanes. */
    static void keep(long[] results, int size, int path, int word, long sums) {
        if (size > 32) {
            results[stride(size) * path + 1 + word] = sums;
            results[stride(size) * path] = (long) path << 32;
        } else {
            results[path] = ((long) path << 32) | sums;
        }
    }

    /** Joins a survivor's result in the right child to its ancestor's in the left child. */
    static void combine(long[] results, long[] left, long[] right, int half, int path, int ancestor) {
        if (half == 16) {
            results[path] = left[ancestor] ^ ((right[path] & LOWER_HALF) * 0x1_0001);
        } else if (half == 32) {
            results[2 * path + 1] = (left[ancestor] & LOWER_HALF) ^ ((right[path] & LOWER_HALF) * 0x1_0000_0001L);
            results[2 * path] = left[ancestor];
        } else {
            int words = sumWords(half);
            int to = stride(2 * half) * path;
            results[to] = left[stride(half) * ancestor];
            for (int i = 1; i <= words; i++) {
                long sums = right[stride(half) * path + i];
                results[to + words + i] = sums;
                results[to + i] = left[stride(half) * ancestor + i] ^ sums;
            }
        }
    }

    /** Copies out a path's partial sums. */
    static void copySums(long[] results, int size, int path, long[] to) {
        if (size > 32) {
            System.arraycopy(results, stride(size) * path + 1, to, 0, sumWords(size));
        } else {
            to[0] = results[path] & LOWER_HALF;
        }
    }
}
