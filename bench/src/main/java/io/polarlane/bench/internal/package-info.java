/** What this module shares with the command line, Python and C, and does not export. */
@NullMarked
package io.polarlane.bench.internal;

import org.jspecify.annotations.NullMarked;
