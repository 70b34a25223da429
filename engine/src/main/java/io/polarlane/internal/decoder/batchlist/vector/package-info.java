/** The schedule and the kernels of short lists on lanes. */
@NullMarked
package io.polarlane.internal.decoder.batchlist.vector;

import org.jspecify.annotations.NullMarked;
