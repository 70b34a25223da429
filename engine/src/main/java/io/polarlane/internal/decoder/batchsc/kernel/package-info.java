/** The interface of batch SC's kernels, and their scalar side, which defines the results. */
@NullMarked
package io.polarlane.internal.decoder.batchsc.kernel;

import org.jspecify.annotations.NullMarked;
