/** Channels, error-rate simulation and latency measurement. */
@NullMarked
package io.polarlane.bench;

import org.jspecify.annotations.NullMarked;
