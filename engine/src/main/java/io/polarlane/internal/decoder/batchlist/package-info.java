/** Short lists with a frame on each lane. They give the bits of the lockstep decoder, which is their scalar side. */
@NullMarked
package io.polarlane.internal.decoder.batchlist;

import org.jspecify.annotations.NullMarked;
