package io.polarlane.fast;

import io.polarlane.core.Bits;
import io.polarlane.core.MotherCode;
import io.polarlane.kernel.Lanes;
import org.jspecify.annotations.Nullable;

/**
 * A node within a block of 16 leaves. Masks have one bit a leaf, from the node's first.
 *
 * @param position the first leaf, within the block
 * @param row where the node's LLRs lie in {@link Lanes}
 * @param spread the block codeword of a 1 in the node's first bit
 * @param data the leaves that hold data
 * @param forced the frozen leaves whose value comes from the shift register
 * @param decisive whether no penalty can follow this node's, so that its best path is the frame's best
 * @param fgOps the f and g evaluations that one path needs below this node
 */
record BlockNode(Kind kind, int size, int position, int row, int spread, int data, int forced, boolean decisive,
        int fgOps, @Nullable BlockNode left, @Nullable BlockNode right) {

    /** What blocks of the same shape have in common. {@code lastPenalty} is relative to the block. */
    record Pattern(int data, int forced, boolean convolutional, int lastPenalty) {
        BlockNode root() {
            return node(Lanes.BLOCK, 0, Lanes.LLRS);
        }

        private BlockNode node(int size, int position, int row) {
            int own = (data >>> position) & ((1 << size) - 1);
            int ownForced = (forced >>> position) & ((1 << size) - 1);
            Kind kind = Kind.of(size, Integer.bitCount(own), (own & 1) != 0, own >>> (size - 1) != 0);
            if (!convolutional && ownForced >>> MotherCode.PARITY_PERIOD != 0) {
                // The parity register shows only the next five leaves.
                kind = Kind.MIXED;
            }
            int spread = (int) Bits.transform(1L << position);
            boolean decisive = position + size > lastPenalty;
            if (kind == Kind.FROZEN || kind == Kind.REPETITION) {
                return new BlockNode(kind, size, position, row, spread, own, ownForced, decisive, 0, null, null);
            }
            BlockNode left = node(size / 2, position, row + size);
            BlockNode right = node(size / 2, position + size / 2, row);
            int fgOps = kind == Kind.MIXED ? size + left.fgOps + right.fgOps : 0;
            return new BlockNode(kind, size, position, row, spread, own, ownForced, decisive, fgOps, left, right);
        }
    }
}
