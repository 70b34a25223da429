/**
 * The library's API. Make a {@link io.polarlane.Code}, then ask it for an {@link io.polarlane.Encoder} or a
 * {@link io.polarlane.Decoder}.
 *
 * <p>Bits are bytes that hold 0 or 1. An LLR is ln P(0)/P(1), so positive means 0. Indices start at 0. A bad argument
 * raises an {@link java.lang.IllegalArgumentException} whose message names the cause and the fix. No method takes or
 * returns null, or keeps an array that it was given.
 *
 * <p>Each class says whether threads can share it. Messages and the descriptions for people may change between
 * releases; the specs that {@code parse} methods read do not.
 */
@NullMarked
package io.polarlane;

import org.jspecify.annotations.NullMarked;
