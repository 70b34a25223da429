/** Decoding a stream of frames: on several threads, in order, with checks on the LLRs' sign and scale. */
@NullMarked
package io.polarlane.cli.decoding;

import org.jspecify.annotations.NullMarked;
