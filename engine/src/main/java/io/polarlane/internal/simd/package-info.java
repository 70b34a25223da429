/** What all kernels share: templates, min-sum arithmetic and rounding. */
@NullMarked
package io.polarlane.internal.simd;

import org.jspecify.annotations.NullMarked;
