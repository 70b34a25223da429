package io.polarlane.kernel;

import java.util.function.IntFunction;

/** One side of the kernels. {@code lanes} makes the state of a decoder with a given list size. */
public record Kernels(Rows rows, IntFunction<Lanes> lanes) {
    public static final Kernels SCALAR = new Kernels(new ScalarRows(), ScalarLanes::new);
}
