package io.polarlane.fast;

import io.polarlane.core.Bits;
import io.polarlane.core.MotherCode;
import io.polarlane.core.Positions;
import io.polarlane.kernel.Lanes;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The code's tree down to blocks of 16 leaves, with the place of each node's input and output in the decoder's buffers.
 *
 * <p>A code shorter than {@link #MIN_LENGTH} gets frozen leaves in front and zero LLRs for them, which changes nothing.
 */
final class Tree {
    static final int MIN_LENGTH = 32;
    /** The most lanes in a vector. Rows that the lane kernels touch are padded to a multiple of it. */
    private static final int PADDING = 32;
    /** Shorts from the start of an array's data to a cache line, if the JVM aligns objects to 64 bytes. */
    private static final int TO_CACHE_LINE = 24;

    /**
     * A node. It reads one row of LLRs for each incoming path. For each surviving path it writes a row of partial sums
     * and a lane map entry, which names the incoming path that the survivor descends from.
     *
     * @param decisive whether no penalty can arise in or after this node
     */
    record Node(Kind kind, int size, int llrs, int sums, int map, boolean decisive, @Nullable Node left,
            @Nullable Node right, @Nullable BlockNode block) {}

    final Node root;
    final int llrCount;
    final int sumCount;
    final int mapCount;

    private final MotherCode code;
    private final int padding;
    private final int lastPenalty;
    private final int[] dataBefore;
    private final int[] llrsAt;
    /** Two slots for each level: one for a left child's output, and one for a right child's. */
    private final int[] sumsAt;
    private final int mapSize;
    private final Map<BlockNode.Pattern, BlockNode> blocks = new HashMap<>();

    /** With {@code wholeList} no node is decisive, since paths other than the best are wanted too. */
    Tree(MotherCode code, int listSize, boolean wholeList) {
        this.code = code;
        int length = Math.max(code.length(), MIN_LENGTH);
        padding = length - code.length();
        dataBefore = new int[length + 1];
        int lastFrozen = -1;
        for (int i = 0; i < length; i++) {
            boolean isData = i >= padding && code.data().contains(i - padding);
            dataBefore[i + 1] = dataBefore[i] + (isData ? 1 : 0);
            lastFrozen = isData ? lastFrozen : i;
        }
        lastPenalty = wholeList ? length : lastFrozen;

        int top = Integer.numberOfTrailingZeros(length);
        mapSize = Math.ceilDiv(listSize, PADDING) * PADDING;
        llrsAt = new int[top + 1];
        sumsAt = new int[2 * top + 2];
        int llrs = TO_CACHE_LINE;
        int sums = 0;
        for (int level = Integer.numberOfTrailingZeros(Lanes.BLOCK); level <= top; level++) {
            int size = 1 << level;
            llrsAt[level] = llrs;
            llrs += size * (level == top ? 1 : size == Lanes.BLOCK ? mapSize : listSize);
            for (int side = 0; side < (level == top ? 1 : 2); side++) {
                sumsAt[2 * level + side] = sums;
                sums += listSize * Bits.words(size);
            }
        }
        llrCount = llrs;
        sumCount = sums;
        mapCount = TO_CACHE_LINE + sumsAt.length * mapSize;
        root = node(top, 0, 0);
    }

    private Node node(int level, int position, int side) {
        int size = 1 << level;
        int end = position + size;
        Kind kind = Kind.of(size, dataLeaves(position, end), dataLeaves(position, position + 1) == 1,
                dataLeaves(end - 1, end) == 1);
        // Rows know nothing of the shift register, so they decide a node only while it is sure to be 0.
        if (kind == Kind.REPETITION || (code.taps() != 0 && dataBefore[end] > 0)) {
            kind = Kind.MIXED;
        }
        boolean splits = kind != Kind.FROZEN && size > Lanes.BLOCK;
        int slot = 2 * level + side;
        return new Node(kind, size, llrsAt[level], sumsAt[slot], TO_CACHE_LINE + slot * mapSize, position > lastPenalty,
                splits ? node(level - 1, position, 0) : null,
                splits ? node(level - 1, position + size / 2, 1) : null,
                size == Lanes.BLOCK ? block(position) : null);
    }

    private int dataLeaves(int from, int to) {
        return dataBefore[to] - dataBefore[from];
    }

    private BlockNode block(int position) {
        BlockNode.Pattern pattern = new BlockNode.Pattern(mask(code.data(), position), mask(code.forced(), position),
                code.convolutional(), Math.clamp((long) lastPenalty - position, -1, Lanes.BLOCK));
        return blocks.computeIfAbsent(pattern, BlockNode.Pattern::root);
    }

    private int mask(Positions positions, int position) {
        return (int) ((positions.word(position >>> 6) << padding) >>> position) & 0xFFFF;
    }
}
