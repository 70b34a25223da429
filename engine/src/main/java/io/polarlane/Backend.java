package io.polarlane;

import io.polarlane.internal.simd.backend.KernelChoice;

/** The kernels behind fast arithmetic. All give identical bits. Its methods are thread-safe. */
public enum Backend {
    /** The vector kernels where the JVM is known to compile them, else the scalar ones. */
    AUTO,
    /** The Vector API, even where it is slow. Making a decoder fails, with the reason, where it cannot run. */
    VECTOR,
    /** Plain Java. */
    SCALAR;

    /** The width in bits of the vectors that {@link #AUTO} uses in this JVM, or 0 if it falls back to scalar. */
    public static int vectorBits() {
        return KernelChoice.AUTO.vectorBits();
    }

    /** Why {@link #AUTO} chose as it did and, after a fallback, how to get the vector kernels. */
    public static String explanation() {
        return KernelChoice.AUTO.reason();
    }

    /** The width in bits of this back end's vectors in this JVM, or 0 if it has none. */
    public int bits() {
        return switch (this) {
            case AUTO -> KernelChoice.AUTO.vectorBits();
            case VECTOR -> KernelChoice.FORCED.vectorBits();
            case SCALAR -> 0;
        };
    }
}
