/** The rate profile that is found by decoding. It lies apart because it needs a decoder. */
@NullMarked
package io.polarlane.internal.construction.montecarlo;

import org.jspecify.annotations.NullMarked;
