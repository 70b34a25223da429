/** Soft output from a list, after Yuan, Duffy and Médard: how likely the answer is, and each of its bits. */
@NullMarked
package io.polarlane.internal.pipeline.soft;

import org.jspecify.annotations.NullMarked;
