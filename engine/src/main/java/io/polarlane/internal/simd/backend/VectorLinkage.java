package io.polarlane.internal.simd.backend;

import io.polarlane.internal.simd.KernelSide;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.FieldRefEntry;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Checks that this JDK has every field and method of the Vector API that the kernels use. The JVM links each at its
 * first use, so a missing one would otherwise show only in the middle of some frame.
 */
final class VectorLinkage {
    private static final String VECTOR_API = "jdk/incubator/vector/";
    /** Each decoder's way into its vector kernels. They are named, since none may be loaded before this check. */
    private static final List<String> ENTRANCES = List.of(
            "io/polarlane/internal/decoder/lockstep/vector/VectorKernels",
            "io/polarlane/internal/decoder/batchsc/vector/VectorFrameLanes",
            "io/polarlane/internal/decoder/batchlist/vector/ListLanes");

    private VectorLinkage() {}

    static Optional<String> firstMissing() {
        return kernelClasses().stream().flatMap(name -> firstMissing(read(name)).stream()).findFirst();
    }

    /** The classes of the {@code vector} packages that {@link #ENTRANCES} lead to, by their internal names. */
    static List<String> kernelClasses() {
        List<String> classes = new ArrayList<>(ENTRANCES);
        for (int next = 0; next < classes.size(); next++) {
            for (PoolEntry entry : read(classes.get(next)).constantPool()) {
                if (entry instanceof ClassEntry type && type.asInternalName().matches("io/polarlane/.*/vector/.*")
                        && !classes.contains(type.asInternalName())) {
                    classes.add(type.asInternalName());
                }
            }
        }
        return classes;
    }

    static Optional<String> firstMissing(ClassModel model) {
        for (PoolEntry entry : model.constantPool()) {
            if (entry instanceof MemberRefEntry member && member.owner().asInternalName().startsWith(VECTOR_API)
                    && !exists(member)) {
                return Optional.of(member.owner().asSymbol().displayName() + "." + member.name());
            }
        }
        return Optional.empty();
    }

    private static boolean exists(MemberRefEntry member) {
        String name = member.name().stringValue();
        try {
            Class<?> owner = Class.forName(member.owner().asInternalName().replace('/', '.'));
            if (member instanceof FieldRefEntry) {
                return member.type().equalsString(owner.getField(name).getType().descriptorString());
            }
            return Arrays.stream(owner.getMethods()).anyMatch(method -> method.getName().equals(name)
                    && member.type().equalsString(MethodType.methodType(
                            method.getReturnType(), method.getParameterTypes()).descriptorString()));
        } catch (ReflectiveOperationException | LinkageError _) {
            return false;
        }
    }

    private static ClassModel read(String name) {
        String file = "/" + name + ".class";
        try (InputStream in = Objects.requireNonNull(KernelSide.class.getResourceAsStream(file), name)) {
            return ClassFile.of().parse(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
