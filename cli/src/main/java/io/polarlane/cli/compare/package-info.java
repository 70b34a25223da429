/** Verdicts between saved runs of {@code bench}, and the fixed set of work by which machines are compared. */
@NullMarked
package io.polarlane.cli.compare;

import org.jspecify.annotations.NullMarked;
