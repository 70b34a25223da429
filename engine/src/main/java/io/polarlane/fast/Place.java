package io.polarlane.fast;

/**
 * Where a node of the tree reads and writes. Each node is a {@link io.polarlane.kernel.Kernel} that takes the number of
 * incoming paths and returns the number of survivors. No path is copied: a node's result holds a lane map, and its
 * parent picks rows by it.
 *
 * @param llrs where its rows of LLRs start
 * @param slot where its result goes
 */
record Place(int llrs, int slot) {}
