/**
 * What every family of decoders declares, and the keys that several have. Each decoder has a package below this one.
 */
@NullMarked
package io.polarlane.internal.decoder;

import org.jspecify.annotations.NullMarked;
