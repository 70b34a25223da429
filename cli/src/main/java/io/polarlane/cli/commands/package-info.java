/** One class for each command, and {@link Polarlane}, which lists them. */
@NullMarked
package io.polarlane.cli.commands;

import org.jspecify.annotations.NullMarked;
