package io.polarlane.vector;

import io.polarlane.kernel.Kind;

/** The parts of a {@link io.polarlane.kernel.Step} that a copy of {@link StepKernel} is compiled for. */
record StepShape(boolean turnsRight, int top, int size, Kind kind) {}
