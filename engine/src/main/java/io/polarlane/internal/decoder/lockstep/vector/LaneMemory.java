package io.polarlane.internal.decoder.lockstep.vector;

import io.polarlane.internal.decoder.lockstep.kernel.Branches;
import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.simd.vector.Shapes;

/** Everything that one decoder's vector kernels work on. */
final class LaneMemory {
    final Buffers buffers;
    final short[] llrs;
    final Branches survivors;
    final Branches withTies;
    /** Two sets of {@link Columns}. A fork that spans several columns moves the paths from one set to the other. */
    final short[] cells;
    /** The lane that each survivor of a fork comes from. */
    final short[] laneMap;
    /** The sum of the two sets' starts. */
    final int bothSets;
    /** Where the live set starts. */
    int start = Buffers.START;
    /** Where the tile ends up. */
    long[] results = {};

    LaneMemory(Buffers buffers) {
        this.buffers = buffers;
        llrs = buffers.tileLlrs;
        survivors = buffers.survivors;
        withTies = new Branches(buffers.listSize);
        int set = Columns.count(buffers.listSize) * Columns.STRIDE;
        cells = new short[start + 2 * set];
        bothSets = 2 * start + set;
        laneMap = new short[buffers.listSize + 2 * Shapes.WIDTH];
    }
}
