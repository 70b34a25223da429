/**
 * The tables and figures of M. Moradi and A. Mozammel, "A Tree Pruning Technique for Decoding Complexity Reduction of
 * Polar Codes and PAC Codes". Constants named {@code PAPER_*} quote it, and are only ever shown beside our values.
 */
@NullMarked
package io.polarlane.cli.reproduce;

import org.jspecify.annotations.NullMarked;
