package io.polarlane.fast;

import io.polarlane.kernel.Rows;

/**
 * What the copy of a node's {@link io.polarlane.kernel.Template} is compiled for.
 *
 * @param variant a choice that each kind of node explains
 */
record NodeShape(Rows rows, int size, boolean variant) {}
