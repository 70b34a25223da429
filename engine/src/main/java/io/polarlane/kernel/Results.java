package io.polarlane.kernel;

import static io.polarlane.kernel.Lanes.BLOCK;

/**
 * What nodes hand to their parents. For each surviving path that is its partial sums and its entry of the lane map: the
 * incoming path that it descends from. Each level has a slot for a left child's result and one for a right child's.
 *
 * <p>A block's results are shorts, so that the lanes can store them whole. A larger node's result starts with a word
 * whose upper half is the lane map entry. The sums of 32 leaves are that word's lower half, and longer ones follow it.
 * Callers pass a constant size, which leaves one case in each method.
 */
public final class Results {
    private static final long LOWER_HALF = 0xFFFF_FFFFL;

    public final short[] blockParents;
    public final short[] blockSums;
    private final long[] words;
    private final int listSize;

    public Results(int length, int listSize) {
        this.listSize = listSize;
        blockParents = new short[slot(BLOCK, true) + Buffers.padded(listSize)];
        blockSums = new short[blockParents.length];
        words = new long[slot(length, true)];
    }

    /** Where the result of a node of this size goes. */
    public int slot(int size, boolean rightChild) {
        if (size == BLOCK) {
            return Buffers.TO_CACHE_LINE + (rightChild ? Buffers.padded(listSize) : 0);
        }
        int below = 0;
        for (int smaller = 2 * BLOCK; smaller < size; smaller *= 2) {
            below += 2 * stride(smaller);
        }
        return listSize * (below + (rightChild ? stride(size) : 0));
    }

    /** The words of partial sums in a node's result. */
    public static int wordCount(int size) {
        return (size + 63) >>> 6;
    }

    private static int stride(int size) {
        return 1 + (size >>> 6);
    }

    public int parent(int slot, int size, int path) {
        return size == BLOCK ? blockParents[slot + path] : (int) (words[slot + stride(size) * path] >>> 32);
    }

    /** A word of a path's partial sums. Bits beyond the node's size mean nothing. */
    public long sums(int slot, int size, int path, int word) {
        return size == BLOCK ? blockSums[slot + path] : words[slot + stride(size) * path + (size > 32 ? 1 + word : 0)];
    }

    /** Writes a word of the sums of a path that did not change lanes. */
    public void keep(int slot, int size, int path, int word, long sums) {
        if (size == BLOCK) {
            blockParents[slot + path] = (short) path;
            blockSums[slot + path] = (short) sums;
        } else if (size == 32) {
            words[slot + path] = ((long) path << 32) | sums;
        } else {
            words[slot + stride(size) * path] = (long) path << 32;
            words[slot + stride(size) * path + 1 + word] = sums;
        }
    }

    /** Joins a survivor's result in the right child to its ancestor's in the left child. */
    public void combine(int slot, int left, int right, int half, int path) {
        int ancestor = parent(right, half, path);
        int to = slot + stride(2 * half) * path;
        if (half == BLOCK) {
            long second = blockSums[right + path] & 0xFFFF;
            words[to] = ((long) blockParents[left + ancestor] << 32) | (second << 16)
                    | (second ^ (blockSums[left + ancestor] & 0xFFFF));
        } else if (half == 32) {
            long first = words[left + ancestor];
            long second = words[right + path];
            words[to + 1] = ((first ^ second) & LOWER_HALF) | (second << 32);
            words[to] = first;
        } else {
            int count = wordCount(half);
            int first = left + stride(half) * ancestor;
            int second = right + stride(half) * path;
            words[to] = words[first];
            for (int i = 1; i <= count; i++) {
                long sums = words[second + i];
                words[to + i] = words[first + i] ^ sums;
                words[to + count + i] = sums;
            }
        }
    }

    /** Copies out the partial sums of a node of at least 32 leaves. */
    public void copySums(int slot, int size, int path, long[] to) {
        if (size == 32) {
            to[0] = words[slot + path] & LOWER_HALF;
        } else {
            System.arraycopy(words, slot + stride(size) * path + 1, to, 0, wordCount(size));
        }
    }
}
