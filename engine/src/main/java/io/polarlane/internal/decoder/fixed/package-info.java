/** {@code arith=fixed}: a bit-true model of a list decoder in hardware, as docs/fixed-point.md defines it. */
@NullMarked
package io.polarlane.internal.decoder.fixed;

import org.jspecify.annotations.NullMarked;
