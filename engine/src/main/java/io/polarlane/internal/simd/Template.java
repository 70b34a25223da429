package io.polarlane.internal.simd;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Constructor;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Loads a copy of a {@link Kernel} class for each shape of work, as a C++ template would be instantiated. A copy reads
 * its shape into {@code static final} fields. Copies are shared by all decoders. Thread-safe.
 *
 * <p>Most loops of a decoder run for a few rounds. With a constant count C2 unrolls them and merges their bounds
 * checks; without one, loop control and checks are most of the instructions.
 *
 * @param <S> the shape, a value with {@code equals}
 */
public final class Template<S> {
    private final Lookup home;
    private final Class<? extends Kernel> original;
    private final Map<S, Constructor<?>> copies = new ConcurrentHashMap<>();

    /** {@code original} has one constructor, and is in the package of {@code home}. It is never itself initialised. */
    public Template(Lookup home, Class<? extends Kernel> original) {
        this.home = home;
        this.original = original;
    }

    /** The shape of the copy that {@code copy} looks up. */
    public static <S> S shape(Lookup copy, Class<S> type) {
        try {
            return MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, type);
        } catch (IllegalAccessException e) {
            throw new LinkageError("cannot read the shape of " + copy, e);
        }
    }

    /** A new kernel of this shape. */
    public Kernel bind(S shape, @Nullable Object... arguments) {
        try {
            return (Kernel) copies.computeIfAbsent(shape, this::load).newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot make a " + original, e);
        }
    }

    private Constructor<?> load(S shape) {
        String file = original.getSimpleName() + ".class";
        try (InputStream in = Objects.requireNonNull(original.getResourceAsStream(file), file)) {
            Constructor<?> constructor = home.defineHiddenClassWithClassData(in.readAllBytes(), shape, true)
                    .lookupClass().getDeclaredConstructors()[0];
            constructor.setAccessible(true);
            return constructor;
        } catch (IOException | IllegalAccessException e) {
            throw new LinkageError("cannot load a copy of " + original, e);
        }
    }
}
