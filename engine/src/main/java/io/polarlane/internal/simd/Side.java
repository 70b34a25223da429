package io.polarlane.internal.simd;

/** Which of a decoder's two sets of kernels runs. Both give the same bits. */
public enum Side {
    SCALAR,
    /** Only {@code KernelChoice} knows whether this JVM can load them. */
    VECTOR;

    /**
     * Whether {@code backend=auto} begins on the scalar side. This leaves the Vector API alone, which is slow to load.
     * Without its module there is nothing to change to.
     */
    public static boolean startsScalar() {
        return !"vector".equals(System.getProperty("polarlane.start"))
                && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }
}
