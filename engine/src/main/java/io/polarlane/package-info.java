/**
 * The library's API. Make a {@link io.polarlane.Code}, then ask it for an {@link io.polarlane.Encoder} or a
 * {@link io.polarlane.Decoder}.
 *
 * <p>Bits are bytes that hold 0 or 1. An LLR is ln P(0)/P(1), so positive means 0. Indices start at 0. A bad argument
 * raises an {@link java.lang.IllegalArgumentException} whose message names the cause and the fix.
 */
@NullMarked
package io.polarlane;

import org.jspecify.annotations.NullMarked;
