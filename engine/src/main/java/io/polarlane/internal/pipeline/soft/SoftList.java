package io.polarlane.internal.pipeline.soft;

import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.simd.Odds;

/** A list decoder that keeps every path to the end, and an account of the branches that it discards. */
public interface SoftList extends TreeDecoder {
    int listSize();

    /** Its buffers for soft output. */
    Odds odds();

    /**
     * How likely the codewords below the last frame's discarded branches are in all, over the path of this rank. A
     * branch counts with its probability, halved for each of the {@link Checks} still to come. {@link #odds} has been
     * loaded with that path.
     */
    double unvisited(int rank);

    /**
     * Writes the codewords of the other paths that are at most about {@code nats} behind this one, in any order.
     *
     * @return how many there are
     */
    int rivals(int rank, double nats, long[][] codewords);
}
