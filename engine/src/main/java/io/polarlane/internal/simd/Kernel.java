package io.polarlane.internal.simd;

/**
 * A piece of the hot path that is bound to its buffers, and that C2 compiles on its own.
 *
 * <p>C2 stops inlining once a compilation grows large. If that happens in the middle of vector code, the vectors are
 * boxed and it runs many times slower, in one JVM run and not the next. So every kernel is entered through the one call
 * in {@link #call}, which sees too many classes to be inlined, and no compilation holds more than a kernel or two.
 */
public abstract class Kernel {
    /** Each kernel says what its operand and its result are. */
    protected abstract int run(int operand);

    public static int call(Kernel kernel, int operand) {
        return kernel.run(operand);
    }
}
