package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.simd.Kernel;

/**
 * Where a node of the tree reads and writes. Each node is a {@link Kernel} that takes the number of
 * incoming paths and returns the number of survivors. No path is copied: its {@link NodeResults} hold a lane map, and
 * its parent picks rows by it.
 */
final class NodeBuffers {
    /** A row for each incoming path, one after another from {@link Buffers#START}. */
    final short[] llrs;
    final long[] results;

    NodeBuffers(short[] llrs, long[] results) {
        this.llrs = llrs;
        this.results = results;
    }
}
