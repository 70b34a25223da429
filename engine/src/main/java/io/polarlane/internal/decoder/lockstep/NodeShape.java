package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.decoder.lockstep.kernel.Rows;
import io.polarlane.internal.simd.Template;

/** What the copy of a node's {@link Template} is compiled for, if its size says all. */
record NodeShape(Rows rows, int size) {}
