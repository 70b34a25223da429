/** What a code is: packed bits, the mother code, and the steps between a payload and a frame. */
@NullMarked
package io.polarlane.internal.code;

import org.jspecify.annotations.NullMarked;
