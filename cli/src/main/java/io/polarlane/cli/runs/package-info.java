/** Simulations as they are saved, resumed, shared out and merged. */
@NullMarked
package io.polarlane.cli.runs;

import org.jspecify.annotations.NullMarked;
