package io.polarlane.kernel;

import io.polarlane.core.MotherCode;

/**
 * The memory that a decoder's schedule shares with its kernels. A node reads one row of {@link #llrs} for each incoming
 * path, and rows lie one after another.
 */
public final class Buffers {
    /** The most lanes in a vector. Whatever has an entry for each lane is padded to a multiple of it. */
    public static final int PADDING = 32;
    /** Shorts from the start of an array's data to a cache line, if the JVM aligns objects to 64 bytes. */
    public static final int TO_CACHE_LINE = 24;

    public final int listSize;
    public final short[] llrs;
    public final Results results;
    /** Each path's penalty, between blocks. */
    public final short[] metrics;
    /** The branches that survive a fork. */
    public final Branches survivors;
    /** The bottom of the tree for a lone path. */
    public final Octet octet;
    /** The live paths, within a block. */
    public int paths;

    public Buffers(MotherCode code, int listSize, int llrCount, Results results) {
        this.listSize = listSize;
        this.results = results;
        llrs = new short[llrCount];
        metrics = new short[padded(listSize)];
        survivors = new Branches(listSize);
        octet = new Octet(code);
    }

    public static int padded(int lanes) {
        return Math.ceilDiv(lanes, PADDING) * PADDING;
    }
}
