/** Groups of options that commands mix in, and the parsers of their values. */
@NullMarked
package io.polarlane.cli.options;

import org.jspecify.annotations.NullMarked;
