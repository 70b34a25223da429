/** Chooses between the scalar and the vector kernels. */
@NullMarked
package io.polarlane.internal.simd.backend;

import org.jspecify.annotations.NullMarked;
