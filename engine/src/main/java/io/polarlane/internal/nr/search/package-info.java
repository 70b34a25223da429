/** Blind search for DCIs among the PDCCH candidates of a CORESET. */
@NullMarked
package io.polarlane.internal.nr.search;

import org.jspecify.annotations.NullMarked;
