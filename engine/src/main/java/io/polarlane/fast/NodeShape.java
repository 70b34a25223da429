package io.polarlane.fast;

import io.polarlane.kernel.Rows;

/**
 * What the copy of a node's {@link io.polarlane.kernel.Template} is compiled for.
 *
 * @param variant a choice that each kind of node explains
 */
record NodeShape(Rows rows, int size, boolean variant) {
    // Written out, because a record's own are linked at run time, which would slow the start of every decoder.
    @Override
    public boolean equals(Object other) {
        return other instanceof NodeShape that && rows.equals(that.rows) && size == that.size && variant == that.variant;
    }

    @Override
    public int hashCode() {
        return variant ? size : -size;
    }
}
