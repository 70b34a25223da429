/** The stack and Fano algorithms. Each is written once, over an {@link LlrTree} in exact or fast arithmetic. */
@NullMarked
package io.polarlane.internal.decoder.sequential;

import org.jspecify.annotations.NullMarked;
