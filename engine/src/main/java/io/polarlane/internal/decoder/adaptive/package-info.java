/** {@code ascl}: SC first, and a list only for the frames in doubt. */
@NullMarked
package io.polarlane.internal.decoder.adaptive;

import org.jspecify.annotations.NullMarked;
