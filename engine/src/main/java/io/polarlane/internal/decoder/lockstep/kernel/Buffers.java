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
    /** A row of 16 LLRs for each path that enters a tile. */
    public final short[] tileLlrs;
    /** Each path's penalty, between tiles. */
    public final short[] metrics;
    /** The branches that survive a fork. */
    public final Branches survivors;
    /** The bottom of the tree for a lone path. */
    public final ScOfEight scOfEight;
    /** The live paths, within a tile. */
    public int paths;

    public Buffers(MotherCode code, int listSize) {
        this.listSize = listSize;
        tileLlrs = new short[START + Lanes.TILE * padded(listSize)];
        metrics = new short[padded(listSize)];
        survivors = new Branches(listSize);
        scOfEight = new ScOfEight(code);
    }

    /**
     * Whether a branch with this metric may join a list that has these metrics. A metric of 0 always may, and so does
     * any under a negative gap.
     */
    public boolean mayEnter(int metric, int best, int worst, int gap) {
        int bound = Math.min(best + gap, Lanes.NEVER - 1);
        // To enter a list that stays full, a branch must beat a path that is there.
        return gap < 0 || metric == 0 || metric <= (paths == listSize && worst <= bound ? worst - 1 : bound);
    }

    public static int padded(int lanes) {
        return Math.ceilDiv(lanes, PADDING) * PADDING;
    }
}
