/** {@code scl} and {@code pscl}: 16-bit min-sum lists in lockstep, with one schedule for scalar and vector kernels. */
@NullMarked
package io.polarlane.internal.decoder.lockstep;

import org.jspecify.annotations.NullMarked;
