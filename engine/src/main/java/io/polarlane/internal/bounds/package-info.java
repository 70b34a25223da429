/** The error rates that no code of a size can beat, and that some code reaches. */
@NullMarked
package io.polarlane.internal.bounds;

import org.jspecify.annotations.NullMarked;
