/** What a decoder gives the pipeline: stages, which search one frame or a frame on each lane. */
@NullMarked
package io.polarlane.internal.pipeline.stage;

import org.jspecify.annotations.NullMarked;
