/** What a command has of its caller: the arguments, the standard streams and progress. */
@NullMarked
package io.polarlane.cli.terminal;

import org.jspecify.annotations.NullMarked;
