/** What all decoders share: packed bits, the mother code, the CRC and the tree decoder's contract. */
@NullMarked
package io.polarlane.core;

import org.jspecify.annotations.NullMarked;
