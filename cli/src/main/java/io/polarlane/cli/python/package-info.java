/** How the Python package runs the jobs that it shares with the command line. */
@NullMarked
package io.polarlane.cli.python;

import org.jspecify.annotations.NullMarked;
