package io.polarlane.internal.simd.backend;

import io.polarlane.internal.simd.KernelSide;
import io.polarlane.internal.simd.vector.Shapes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * The kernels that a back end stands for in this JVM, chosen once.
 *
 * @param vectorBits their width, or 0 for the scalar kernels
 */
public record KernelChoice(KernelSide side, int vectorBits, String reason) {
    /** The vector kernels wherever they can run at all, however slowly. */
    public static final KernelChoice FORCED = whereTheyRun();
    /** The vector kernels where they are known to be compiled. Elsewhere they are many times slower than scalar. */
    public static final KernelChoice AUTO = whereTheyAreCompiled();

    /** The JDK that the kernels are built against. An incubating API may change in any other. */
    private static final int BUILT_FOR = 25;
    private static final AtomicBoolean WARNED = new AtomicBoolean();

    /** The vector kernels, or else an exception that says why they cannot run. */
    public static KernelSide forced() {
        if (FORCED.vectorBits == 0) {
            throw new IllegalArgumentException("the vector back end cannot run: " + FORCED.reason);
        }
        return FORCED.side;
    }

    /** The vector kernels if they are known to be fast here, else the scalar ones, with a warning the first time. */
    public static KernelSide automatic() {
        if (AUTO.vectorBits == 0 && !WARNED.getAndSet(true)) {
            System.getLogger("io.polarlane").log(Level.WARNING, "Using the slow scalar kernels: " + AUTO.reason);
        }
        return AUTO.side;
    }

    private static KernelChoice whereTheyRun() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return scalar("the Vector API is not loaded; start java with --add-modules jdk.incubator.vector");
        }
        if (Runtime.version().feature() != BUILT_FOR) {
            Optional<String> missing = VectorLinkage.firstMissing();
            if (missing.isPresent()) {
                return scalar("this JDK's Vector API lacks " + missing.get() + "; use JDK " + BUILT_FOR);
            }
        }
        int bits = Shapes.BITS;
        if (bits < 128) {
            return scalar("this JVM offers " + bits + "-bit vectors, and 128 are needed; check -XX:MaxVectorSize");
        }
        return new KernelChoice(KernelSide.VECTOR, bits, widthReason(bits, Shapes.X86 && bits < 512 ? cpuFlags() : ""));
    }

    /** HotSpot leaves AVX-512 off by itself on the first Skylake servers. It needs these four parts of it. */
    static String widthReason(int bits, String cpuFlags) {
        boolean unused = Arrays.asList(cpuFlags.split(" "))
                .containsAll(List.of("avx512f", "avx512bw", "avx512dq", "avx512vl"));
        return "the Vector API is loaded, and " + bits + " bits is the widest that this " + (unused
                ? "JVM offers; the CPU has AVX-512, which the options -XX:UseAVX=3 -XX:MaxVectorSize=64 turn on, in"
                        + " POLARLANE_OPTS or after java"
                : "CPU and JVM offer");
    }

    /** Only Linux lists them. */
    private static String cpuFlags() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"), StandardCharsets.ISO_8859_1)) {
            return lines.filter(line -> line.startsWith("flags")).findFirst().orElse("");
        } catch (IOException | UncheckedIOException _) {
            return "";
        }
    }

    private static KernelChoice whereTheyAreCompiled() {
        if (FORCED.vectorBits == 0) {
            return FORCED;
        }
        Optional<String> obstacle = Jvm.current().obstacleToVectors();
        return obstacle.isPresent() ? scalar(obstacle.get()) : FORCED;
    }

    private static KernelChoice scalar(String reason) {
        return new KernelChoice(KernelSide.SCALAR, 0, reason);
    }
}
