package io.polarlane.vector;

import io.polarlane.kernel.Kernels;

/** The way into this package. Load it only where the incubator module is present. */
public final class VectorKernels {
    private VectorKernels() {}

    /** The width that the kernels would use. They need at least 128. */
    public static int bits() {
        return Shapes.BITS;
    }

    public static Kernels create() {
        return new Kernels(new VectorRows(), VectorLanes::new);
    }
}
