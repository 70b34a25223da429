/** The interfaces of the lockstep decoder's kernels, and their scalar side, which defines the results. */
@NullMarked
package io.polarlane.internal.decoder.lockstep.kernel;

import org.jspecify.annotations.NullMarked;
