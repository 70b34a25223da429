/** Finds families of decoders, and fits those from outside into the pipeline. */
@NullMarked
package io.polarlane.internal.decoder.plugin;

import org.jspecify.annotations.NullMarked;
