/** Rate profiles in files. */
@NullMarked
package io.polarlane.cli.profile;

import org.jspecify.annotations.NullMarked;
