/** What all decoders share: packed bits, the stages between payload and frame, and the tree decoder's contract. */
@NullMarked
package io.polarlane.core;

import org.jspecify.annotations.NullMarked;
