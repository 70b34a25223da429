/** The text form {@code NAME[:key=value,…]} of decoders and codes, and the typed keys that stand behind it. */
@NullMarked
package io.polarlane.internal.spec;

import org.jspecify.annotations.NullMarked;
