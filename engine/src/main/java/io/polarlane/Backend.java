package io.polarlane;

import io.polarlane.internal.simd.backend.KernelChoice;

/** The kernels behind fast arithmetic. All give identical bits. Its methods are thread-safe. */
public enum Backend {
    /**
     * The scalar kernels at first, and the vector ones once the work is large, where the JVM is known to compile them.
     * Decoders of one family, list size and code length change together, and one made with {@link #VECTOR} takes them
     * all along.
     */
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
