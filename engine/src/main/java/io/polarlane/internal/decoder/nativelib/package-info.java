/** {@code native}: someone's decoder in a shared library, which exports what {@code polarlane.h} declares. */
@NullMarked
package io.polarlane.internal.decoder.nativelib;

import org.jspecify.annotations.NullMarked;
