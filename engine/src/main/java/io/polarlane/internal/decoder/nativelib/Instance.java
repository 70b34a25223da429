package io.polarlane.internal.decoder.nativelib;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.polarlane.internal.code.Quote;
import io.polarlane.spi.CodeView;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * What one {@code polarlane_plugin_open} has made. The JVM's end closes those that are idle. A call that comes after
 * that, as from a job that is still stopping, opens it again.
 */
final class Instance {
    /** A function of the library, with its name for messages. */
    record Function(String name, MemorySegment address) {}

    private static final MemoryLayout CODE = MemoryLayout.structLayout(JAVA_INT.withName("n"), JAVA_INT.withName("k"),
            JAVA_INT.withName("mother"), MemoryLayout.paddingLayout(Integer.BYTES), ADDRESS.withName("is_data"),
            ADDRESS.withName("spec"));
    // Pointers go as numbers where a segment would have to be made for each call.
    private static final MethodHandle OPEN = Downcalls.of(FunctionDescriptor.of(JAVA_LONG, ADDRESS, ADDRESS));
    private static final MethodHandle DECODE =
            Downcalls.of(FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_LONG, JAVA_LONG));
    private static final MethodHandle CLOSE = Downcalls.of(FunctionDescriptor.ofVoid(JAVA_LONG));
    private static final Set<Instance> OPENED = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> OPENED.forEach(Instance::closeIfIdle)));
    }

    final Library library;
    final Function decode;

    private final MemorySegment open;
    private final MemorySegment close;
    /** It holds all that the plug-in was given, for as long as this object lives. */
    private final Arena arena = Arena.ofAuto();
    private final MemorySegment code;
    private final MemorySegment options;
    /** Only the JVM's end contends for it, and a lock would take longer. */
    private final AtomicBoolean inUse = new AtomicBoolean();
    /** The plug-in's own pointer; 0 while it is closed. */
    private long handle;

    Instance(Library library, CodeView view, String codeSpec, String optionText) {
        this.library = library;
        open = library.required("polarlane_plugin_open");
        decode = new Function("polarlane_plugin_decode", library.required("polarlane_plugin_decode"));
        close = library.required("polarlane_plugin_close");
        code = describe(view, codeSpec);
        options = arena.allocateFrom(optionText);
        open();
    }

    /** Calls one of the decoding functions, on these addresses. */
    void decode(Function function, long llrs, int frames, long payloads, long passed) {
        int status;
        while (!inUse.compareAndSet(false, true)) {
            Thread.onSpinWait();
        }
        try {
            if (handle == 0) {
                open();
            }
            status = (int) DECODE.invokeExact(function.address, handle, llrs, frames, payloads, passed);
        } catch (Throwable e) {
            throw Downcalls.unchecked(e);
        } finally {
            inUse.setRelease(false);
        }
        if (status != 0) {
            throw new IllegalArgumentException(function.name + " of " + library.path() + " returned the error code "
                    + status + "; it should return 0, and mark a frame that it cannot decode in passed");
        }
    }

    void closeIfIdle() {
        if (inUse.compareAndSet(false, true)) {
            try {
                if (OPENED.remove(this)) {
                    synchronized (Instance.class) {
                        CLOSE.invokeExact(close, handle);
                    }
                    handle = 0;
                }
            } catch (Throwable e) {
                throw Downcalls.unchecked(e);
            } finally {
                inUse.setRelease(false);
            }
        }
    }

    private void open() {
        // One at a time, so that a plug-in can set up shared tables without a lock.
        synchronized (Instance.class) {
            try {
                handle = (long) OPEN.invokeExact(open, code, options);
            } catch (Throwable e) {
                throw Downcalls.unchecked(e);
            }
        }
        if (handle == 0) {
            String text = options.getString(0);
            throw new IllegalArgumentException("polarlane_plugin_open of " + library.path() + " returned NULL, so it"
                    + " refuses this code" + (text.isEmpty() ? "" : " or the options " + Quote.of(text))
                    + "; use a code and options that it supports");
        }
        OPENED.add(this);
    }

    private MemorySegment describe(CodeView view, String spec) {
        MemorySegment isData = arena.allocate(view.motherLength());
        for (int i = 0; i < view.motherLength(); i++) {
            isData.set(JAVA_BYTE, i, (byte) (view.isData(i) ? 1 : 0));
        }
        MemorySegment struct = arena.allocate(CODE);
        struct.set(JAVA_INT, offset("n"), view.length());
        struct.set(JAVA_INT, offset("k"), view.payloadLength());
        struct.set(JAVA_INT, offset("mother"), view.motherLength());
        struct.set(ADDRESS, offset("is_data"), isData);
        struct.set(ADDRESS, offset("spec"), arena.allocateFrom(spec));
        return struct;
    }

    private static long offset(String member) {
        return CODE.byteOffset(MemoryLayout.PathElement.groupElement(member));
    }
}
