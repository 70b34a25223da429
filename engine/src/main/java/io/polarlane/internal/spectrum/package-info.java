/** Counts a code's light words: whole, by a tree search that proves its counts, and by a list. */
@NullMarked
package io.polarlane.internal.spectrum;

import org.jspecify.annotations.NullMarked;
