/** Runs during the build, and writes the release archive's man pages and shell completion from picocli's model. */
@NullMarked
package io.polarlane.dist;

import org.jspecify.annotations.NullMarked;
