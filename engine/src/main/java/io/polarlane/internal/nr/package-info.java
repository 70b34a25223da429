/** The polar-coded channels of 5G NR. Section numbers and letters such as K, E and N are those of 3GPP TS 38.212. */
@NullMarked
package io.polarlane.internal.nr;

import org.jspecify.annotations.NullMarked;
