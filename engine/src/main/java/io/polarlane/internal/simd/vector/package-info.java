/**
 * The vector shapes of this JVM, and the vector kernels that several decoders share. Only packages named {@code vector}
 * use the Vector API, and they follow the rules for C2 in docs/development/architecture.md.
 */
@NullMarked
package io.polarlane.internal.simd.vector;

import org.jspecify.annotations.NullMarked;
