package io.polarlane.bench;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** Keeps a timed thread on one CPU. The JVM's compiler and collector stay free to use the others. */
final class Affinity {
    static final boolean SUPPORTED = System.getProperty("os.name").equals("Linux");
    /** As many as Linux can be built for. */
    static final int MAX_CPUS = 8192;

    private static final int CALLING_THREAD = 0;

    private Affinity() {}

    /** Pins the calling thread for the rest of its life. It does nothing where that is not supported. */
    static void pin(int cpu) {
        if (SUPPORTED && setAffinity(cpu) != 0) {
            throw new IllegalArgumentException("there is no CPU " + cpu + " that this process may use; give --pin one"
                    + " of those that 'grep Cpus_allowed_list /proc/self/status' lists");
        }
    }

    @SuppressWarnings("restricted")
    private static int setAffinity(int cpu) {
        Linker linker = Linker.nativeLinker();
        MethodHandle call = linker.downcallHandle(linker.defaultLookup().findOrThrow("sched_setaffinity"),
                FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_LONG, ADDRESS));
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment mask = arena.allocate(JAVA_LONG, MAX_CPUS / Long.SIZE);
            mask.setAtIndex(JAVA_LONG, cpu / Long.SIZE, 1L << (cpu % Long.SIZE));
            return (int) call.invokeExact(CALLING_THREAD, mask.byteSize(), mask);
        } catch (Throwable e) {
            throw new IllegalStateException("sched_setaffinity could not be called", e);
        }
    }
}
