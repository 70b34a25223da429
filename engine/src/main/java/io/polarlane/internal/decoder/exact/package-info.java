/** List decoding as the paper states it: double precision, bit by bit. This is the specification. */
@NullMarked
package io.polarlane.internal.decoder.exact;

import org.jspecify.annotations.NullMarked;
