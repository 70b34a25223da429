/** {@code sc}, with a frame on each lane: its schedule, and what it can tell of each frame's answer. */
@NullMarked
package io.polarlane.internal.decoder.batchsc;

import org.jspecify.annotations.NullMarked;
