package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.DynamicFrozen;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.simd.Kernel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Lays out, for a code with a matrix, what each path's decisions so far add to the forced leaves still to come. Every
 * tile with a forced leaf has a slot of 16 bits, and four slots make a word. The words stay outside the lanes, so a
 * fork moves no more than for PAC. Positions count the tree's padding.
 */
final class PendingBits {
    private final DynamicFrozen dynamic;
    private final int padding;
    /** The first leaf of each slot's tile. */
    private final int[] slots;
    private final int words;
    /** Each {@link PendingNode} reads the buffer that the one before it wrote. The first reads zeros. */
    private final long[][] buffers;
    private long[] latest;

    PendingBits(MotherCode code, DynamicFrozen dynamic, int padding, int listSize) {
        this.dynamic = dynamic;
        this.padding = padding;
        slots = IntStream.range(0, code.length()).filter(code.forced()::contains)
                .map(leaf -> (leaf + padding) & -Lanes.TILE).distinct().toArray();
        words = Bits.words(slots.length * Lanes.TILE);
        buffers = new long[2][words * listSize];
        latest = new long[words * listSize];
    }

    /** Whether any leaf of these whole tiles is forced. */
    boolean anyIn(int start, int end) {
        return slotsBefore(end) > slotsBefore(start);
    }

    /** For each leaf of a tile, the later leaves of it that a 1 there flips: bit j is the leaf j + 1 further on. */
    short[] effects(int tile) {
        short[] effects = new short[Lanes.TILE];
        for (int leaf = 0; leaf < effects.length; leaf++) {
            effects[leaf] = (short) (effect(tile + leaf, tile) >>> (leaf + 1));
        }
        return effects;
    }

    /**
     * Makes a node keep the pending bits. It is one tile, or has no forced leaf. Nodes must come from left to right.
     */
    Kernel around(Kernel node, int size, int position, WalkState walk, Lanes lanes, NodeBuffers own) {
        int later = slotsBefore(position + size);
        int firstWord = later == slots.length ? words : later / 4;
        long[] from = latest;
        latest = buffers[Arrays.asList(buffers).indexOf(from) == 0 ? 1 : 0];
        PendingNode.Update update =
                new PendingNode.Update(size, words, firstWord, table(size, position, firstWord), from, latest);
        int slot = anyIn(position, position + size) ? later - 1 : -1;
        return new PendingNode(walk.buffers, lanes, own, node, slot, update);
    }

    /** The transform is linear and its own inverse, so the table can go straight from partial sums to effects. */
    private long[] table(int size, int position, int firstWord) {
        long[] table = new long[(words - firstWord) * size * 4];
        for (int word = firstWord; word < words; word++) {
            long[] effects = new long[size];
            for (int slot = 4 * word; slot < Math.min(4 * word + 4, slots.length); slot++) {
                for (int leaf = 0; leaf < size; leaf++) {
                    effects[leaf] |= (long) effect(position + leaf, slots[slot]) << (Lanes.TILE * slot);
                }
            }
            for (int half = 1; half < size; half *= 2) {
                for (int i = 0; i < size; i = (i + half + 1) & ~half) {
                    effects[i + half] ^= effects[i];
                }
            }
            int start = (word - firstWord) * size * 4;
            for (int entry = 0; entry < size * 4; entry++) {
                int nibble = entry & 15;
                table[start + entry] = nibble == 0 ? 0 : table[start + (entry & (entry - 1))]
                        ^ effects[entry / 16 * 4 + Integer.numberOfTrailingZeros(nibble)];
            }
        }
        return table;
    }

    private int effect(int leaf, int tile) {
        return leaf < padding ? 0 : (int) ((dynamic.effect(leaf - padding, tile >>> 6) << padding) >>> tile) & 0xFFFF;
    }

    private int slotsBefore(int position) {
        int found = Arrays.binarySearch(slots, position);
        return found >= 0 ? found : ~found;
    }
}
