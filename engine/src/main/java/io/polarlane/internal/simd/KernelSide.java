package io.polarlane.internal.simd;

/** Which of a decoder's two sets of kernels runs. Both give the same bits. */
public enum KernelSide {
    SCALAR,
    /** Only {@code KernelChoice} knows whether this JVM can load them. */
    VECTOR
}
