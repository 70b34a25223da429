/** How a code is chosen: how reliable each bit channel is, and the steps from options to data positions. */
@NullMarked
package io.polarlane.internal.construction;

import org.jspecify.annotations.NullMarked;
