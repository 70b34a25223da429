/** Batch SC's kernels on the Vector API. */
@NullMarked
package io.polarlane.internal.decoder.batchsc.vector;

import org.jspecify.annotations.NullMarked;
