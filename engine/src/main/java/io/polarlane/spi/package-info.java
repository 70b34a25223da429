/**
 * What someone else's decoder implements. Start at {@link io.polarlane.spi.DecoderFamily}.
 */
@NullMarked
package io.polarlane.spi;

import org.jspecify.annotations.NullMarked;
