/** Writing files without losing any, and telling users what was wrong with theirs. */
@NullMarked
package io.polarlane.cli.io;

import org.jspecify.annotations.NullMarked;
