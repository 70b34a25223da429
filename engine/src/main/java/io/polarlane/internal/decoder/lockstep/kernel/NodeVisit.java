package io.polarlane.internal.decoder.lockstep.kernel;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.simd.NodeType;
import org.jspecify.annotations.Nullable;

/**
 * The way to a node within a tile, and what to do there.
 *
 * @param turnsRight whether it starts with a g, which overwrites the LLRs at {@code row} with the right child's
 * @param top the size of the node whose LLRs then lie at {@code row}; an f at each level leads from it to this node
 * @param type how to decide the node; {@link NodeType#MIXED} only goes there
 * @param position the node's first leaf, within the tile
 * @param register the node's part in the shift register, if the code has one
 */
public record NodeVisit(
        boolean turnsRight, int row, int top, int size, NodeType type, int position, @Nullable Register register) {
    /**
     * Masks of a node's leaves.
     *
     * @param forced the frozen leaves whose value comes from the register
     * @param fed the leaves that feed it
     * @param active the leaves at which its low bit may be set
     * @param response for each leaf, what a 1 there leaves in the register after the node
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Register(int forced, int fed, int active, short[] response) {}

    /** Where the node's own LLRs lie. */
    public int nodeRow() {
        return row + 2 * (top - size);
    }

    /** The leaves whose value comes from the register. */
    public int forced() {
        return register == null ? 0 : register.forced();
    }

    /** The tile codeword that results from a 1 in the node's first bit. */
    public int spread() {
        return (int) Bits.transform(1L << position);
    }

    /** The f and g evaluations on the way, for one path. */
    public int fgOps() {
        return (turnsRight ? top : 0) + top - size;
    }

    /** Just the way to the node. */
    public NodeVisit approach() {
        return new NodeVisit(turnsRight, row, top, size, NodeType.MIXED, position, null);
    }

    /** Just what is done there. */
    public NodeVisit arrival() {
        return new NodeVisit(false, nodeRow(), size, size, type, position, register);
    }
}
