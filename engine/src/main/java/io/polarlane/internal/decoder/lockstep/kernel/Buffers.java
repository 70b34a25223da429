package io.polarlane.internal.decoder.lockstep.kernel;

import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.simd.FloatToFixed;
import io.polarlane.internal.simd.ScOfEight;

/** The state that a decoder's schedule shares with its lane kernels. */
public final class Buffers {
    /** The most lanes in a vector. Whatever has an entry for each lane is padded to a multiple of it. */
    public static final int PADDING = 32;
    public static final int START = FloatToFixed.START;

    public final int listSize;
    /** A row of 16 LLRs for each path that enters a block. */
    public final short[] blockLlrs;
    /** Each path's penalty, between blocks. */
    public final short[] metrics;
    /** The branches that survive a fork. */
    public final Branches survivors;
    /** The bottom of the tree for a lone path. */
    public final ScOfEight scOfEight;
    /** The live paths, within a block. */
    public int paths;

    public Buffers(MotherCode code, int listSize) {
        this.listSize = listSize;
        blockLlrs = new short[START + Lanes.BLOCK * padded(listSize)];
        metrics = new short[padded(listSize)];
        survivors = new Branches(listSize);
        scOfEight = new ScOfEight(code);
    }

    public static int padded(int lanes) {
        return Math.ceilDiv(lanes, PADDING) * PADDING;
    }
}
