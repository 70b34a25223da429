/** Files that describe a code: rate profiles, constraints, subcodes, and parity-check and generator matrices. */
@NullMarked
package io.polarlane.cli.profile;

import org.jspecify.annotations.NullMarked;
