/** The lockstep list decoder: 16-bit min-sum, with one schedule that drives scalar or vector kernels. */
@NullMarked
package io.polarlane.fast;

import org.jspecify.annotations.NullMarked;
