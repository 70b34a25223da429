package io.polarlane.internal.decoder.lockstep.vector;

import io.polarlane.internal.decoder.lockstep.kernel.NodeVisit;
import io.polarlane.internal.simd.NodeType;

/** The parts of a {@link NodeVisit} that a copy of {@link VisitKernel} is compiled for. */
record VisitShape(boolean turnsRight, int top, int size, NodeType type, boolean forced) {}
