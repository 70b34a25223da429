/** SC-flip, which runs SC again with one decision reversed. */
@NullMarked
package io.polarlane.internal.decoder.flip;

import org.jspecify.annotations.NullMarked;
