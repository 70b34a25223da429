package io.polarlane.internal.decoder.nativelib;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;

/** What the C library tells and the JDK does not. Windows has none of it, and makes do with the JDK. */
final class Posix {
    private static final SymbolLookup SYSTEM = Linker.nativeLinker().defaultLookup();
    private static final boolean PRESENT = SYSTEM.find("dlopen").isPresent();
    private static final int RTLD_NOW = 2;
    private static final long PATH_MAX = 4096;

    private Posix() {}

    /** Java keeps the folder that it started in, while a Python or C program around it may move on. */
    static Path currentFolder() {
        if (!PRESENT) {
            return Path.of("");
        }
        MethodHandle getcwd = Downcalls.of(FunctionDescriptor.of(ADDRESS, ADDRESS, JAVA_LONG));
        try (Arena arena = Arena.ofConfined()) {
            return Path.of(Downcalls.text((MemorySegment)
                    getcwd.invokeExact(SYSTEM.findOrThrow("getcwd"), arena.allocate(PATH_MAX), PATH_MAX)));
        } catch (Throwable e) {
            throw Downcalls.unchecked(e);
        }
    }

    /**
     * Loads a library with all its symbols bound, or throws the reason. The JDK would give none, and it binds a
     * function at its first call, when a missing one ends the process.
     */
    static void bindNow(Path file) {
        if (!PRESENT) {
            return;
        }
        // Looking up a symbol would clear the error.
        MemorySegment explain = SYSTEM.findOrThrow("dlerror");
        MethodHandle dlerror = Downcalls.of(FunctionDescriptor.of(ADDRESS));
        MethodHandle dlopen = Downcalls.of(FunctionDescriptor.of(JAVA_LONG, ADDRESS, JAVA_INT));
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment name = arena.allocateFrom(file.toString());
            if ((long) dlopen.invokeExact(SYSTEM.findOrThrow("dlopen"), name, RTLD_NOW) == 0) {
                String reason = Downcalls.text((MemorySegment) dlerror.invokeExact(explain));
                throw new IllegalArgumentException(reason.replace(file + ": ", ""));
            }
        } catch (Throwable e) {
            throw Downcalls.unchecked(e);
        }
    }
}
