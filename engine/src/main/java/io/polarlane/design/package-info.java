/** Code construction: how reliable each bit channel is. */
@NullMarked
package io.polarlane.design;

import org.jspecify.annotations.NullMarked;
