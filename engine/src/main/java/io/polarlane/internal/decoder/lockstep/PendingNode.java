package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.simd.Kernel;

/**
 * Runs a node of a code with a matrix. Before it, each path's {@link PendingBits} for that tile go into its register.
 * After it, each survivor takes its ancestor's, and adds the effect of what it decided there.
 */
final class PendingNode extends Kernel {
    /**
     * How the pending bits get past a node.
     *
     * @param words the pending words of a path, of which those before {@code firstWord} are spent
     * @param table for each word that is left, and each four of the node's partial sums, the effects of their 16 values
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Update(int size, int words, int firstWord, long[] table, long[] from, long[] to) {}

    private final Buffers buffers;
    private final Lanes lanes;
    private final long[] results;
    private final Kernel node;
    private final int slot;
    private final Update update;
    private final short[] registers;

    /** {@code slot} is the tile's, or −1 if the node has no forced leaf. */
    PendingNode(Buffers buffers, Lanes lanes, NodeBuffers own, Kernel node, int slot, Update update) {
        this.buffers = buffers;
        this.lanes = lanes;
        this.node = node;
        this.slot = slot;
        this.update = update;
        results = own.results;
        registers = new short[slot < 0 ? 0 : Buffers.padded(buffers.listSize)];
    }

    @Override
    protected int run(int paths) {
        if (slot >= 0) {
            loadRegisters(paths);
        }
        int survivors = call(node, paths);
        for (int word = update.firstWord; word < update.words; word++) {
            if (update.size == Lanes.TILE) {
                passTile(word, survivors);
            } else {
                pass(word, survivors);
            }
        }
        return survivors;
    }

    private void loadRegisters(int paths) {
        long[] from = update.from;
        int start = slot / 4 * buffers.listSize;
        if (paths == 1) {
            lanes.setRegister((int) (from[start] >>> (Lanes.TILE * slot)));
            return;
        }
        for (int path = 0; path < paths; path++) {
            registers[path] = (short) (from[start + path] >>> (Lanes.TILE * slot));
        }
        buffers.paths = paths;
        lanes.write(Lanes.REGISTER, registers);
    }

    private void passTile(int word, int paths) {
        long[] table = update.table;
        int at = (word - update.firstWord) * Lanes.TILE * 4;
        int start = word * buffers.listSize;
        for (int path = 0; path < paths; path++) {
            int sums = (int) NodeResults.sums(results, Lanes.TILE, path, 0);
            update.to[start + path] = update.from[start + NodeResults.parent(results, Lanes.TILE, path)]
                    ^ table[at + (sums & 15)] ^ table[at + 16 + ((sums >>> 4) & 15)]
                    ^ table[at + 32 + ((sums >>> 8) & 15)] ^ table[at + 48 + ((sums >>> 12) & 15)];
        }
    }

    private void pass(int word, int paths) {
        int size = update.size;
        int at = (word - update.firstWord) * size * 4;
        int start = word * buffers.listSize;
        for (int path = 0; path < paths; path++) {
            long pending = update.from[start + NodeResults.parent(results, size, path)];
            for (int i = 0; i < size; i += 4) {
                int nibble = (int) (NodeResults.sums(results, size, path, i >>> 6) >>> i) & 15;
                pending ^= update.table[at + 4 * i + nibble];
            }
            update.to[start + path] = pending;
        }
    }
}
