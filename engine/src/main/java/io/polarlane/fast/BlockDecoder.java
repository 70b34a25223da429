package io.polarlane.fast;

import static java.util.Objects.requireNonNull;

import io.polarlane.core.MotherCode;
import io.polarlane.kernel.Lanes;

/** Walks a block of 16 leaves with the paths on lanes. Every fork of the decoder happens here. */
final class BlockDecoder {
    private final Lanes lanes;
    private final PathList list;
    private final boolean hasRegister;
    private final boolean convolutional;
    private final short[] response = new short[Lanes.BLOCK];
    private int fgOps;

    BlockDecoder(MotherCode code, Lanes lanes, PathList list) {
        this.lanes = lanes;
        this.list = list;
        hasRegister = code.taps() != 0;
        convolutional = code.convolutional();
        int register = 1;
        for (int i = 0; i < response.length; i++) {
            register = code.step(register);
            response[i] = (short) register;
        }
    }

    /** Decodes the block that the lanes have loaded, and returns the f and g evaluations that it took. */
    int decode(BlockNode root) {
        fgOps = 0;
        list.rebase();
        walk(root);
        return fgOps;
    }

    private void walk(BlockNode first) {
        BlockNode node = first;
        while (splits(node)) {
            int half = node.size() / 2;
            fgOps += half * list.paths();
            lanes.f(node.row(), half);
            walk(requireNonNull(node.left()));
            fgOps += half * list.paths();
            lanes.g(node.row(), half, node.position());
            node = requireNonNull(node.right());
        }
        decide(node);
    }

    private boolean splits(BlockNode node) {
        Kind kind = node.kind();
        if (kind == Kind.FROZEN || kind == Kind.REPETITION) {
            return false;
        }
        if (kind == Kind.MIXED) {
            return true;
        }
        // The cut is a rule about single leaves, so a node in which it has something to decide is walked. A forced
        // parity is not in the LLRs yet, so such a node is walked too.
        return list.cutBinds() && !node.decisive()
                && (node.forced() != 0 || lanes.hasCloseCall(node.row(), node.size(), kind == Kind.PARITY, list.cut()));
    }

    private void decide(BlockNode node) {
        int row = node.row();
        int size = node.size();
        if (node.decisive() && node.data() != 0) {
            list.keepOnlyBest();
        }
        if (node.forced() != 0) {
            lanes.applyRegister(row, size, node.spread(), node.forced());
        }
        if (node.kind() == Kind.FROZEN) {
            lanes.frozen(row, size);
        } else if (node.kind() == Kind.REPETITION) {
            lanes.repetition(row, size, node.spread(), list.cut());
            list.fork(row);
        } else {
            flipWeakestBits(node);
        }
        if (hasRegister) {
            int all = (1 << size) - 1;
            lanes.advanceRegister(size, node.position(), convolutional ? all : node.data(),
                    convolutional ? node.data() : all, response);
        }
    }

    /**
     * Forks on each path's bits from the weakest up. Each costs at least as much as the one before, so once no flip
     * survives none will, and the list is the one that a leaf-by-leaf walk gives.
     */
    private void flipWeakestBits(BlockNode node) {
        int row = node.row();
        int size = node.size();
        lanes.harden(row, size, node.spread(), node.kind() == Kind.PARITY);
        int flips = Integer.bitCount(node.data());
        do {
            lanes.offerNextFlip(row, size, node.spread(), list.cut());
        } while (list.fork(row + size) && --flips > 0);
    }
}
