package io.polarlane.internal.decoder.nativelib;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** Calls from Java to C. */
@SuppressWarnings("restricted")
final class Downcalls {
    private Downcalls() {}

    /** A call that takes the function's address, and then its arguments. */
    static MethodHandle of(FunctionDescriptor signature) {
        return Linker.nativeLinker().downcallHandle(signature);
    }

    /** The string at a pointer that C has returned; empty for NULL. */
    static String text(MemorySegment pointer) {
        return pointer.address() == 0 ? "" : pointer.reinterpret(Long.MAX_VALUE).getString(0);
    }

    /** A method handle declares Throwable, though C throws nothing. */
    static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException known ? known : new IllegalStateException(thrown);
    }
}
