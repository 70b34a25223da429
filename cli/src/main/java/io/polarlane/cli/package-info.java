/** The entry point: from the words typed to a command, and from its outcome to an exit status. */
@NullMarked
package io.polarlane.cli;

import org.jspecify.annotations.NullMarked;
