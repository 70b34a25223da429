/** The lockstep decoder's kernels on the Vector API. */
@NullMarked
package io.polarlane.internal.decoder.lockstep.vector;

import org.jspecify.annotations.NullMarked;
