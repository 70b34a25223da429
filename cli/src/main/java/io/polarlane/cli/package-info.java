/** The commands and their options. */
@NullMarked
package io.polarlane.cli;

import org.jspecify.annotations.NullMarked;
