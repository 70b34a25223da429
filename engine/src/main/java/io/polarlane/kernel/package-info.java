/** The lockstep decoder's arithmetic, as two interfaces and their plain Java side. */
@NullMarked
package io.polarlane.kernel;

import org.jspecify.annotations.NullMarked;
