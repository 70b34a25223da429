package io.polarlane.internal.simd;

import io.polarlane.internal.decoder.lockstep.vector.RadixLists;
import io.polarlane.internal.simd.vector.Shapes;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Fails if a kernel, or another class that uses the Vector API, has no compiled method in this JVM. {@link #SET_UP}
 * only make constants. A class whose name starts with {@code Wide} serves only 512 bits, and one with {@code Narrow}
 * only fewer.
 */
public final class KernelCoverage {
    private static final Set<String> SET_UP = Set.of("Shapes", "FrameRows");

    private KernelCoverage() {}

    static void check() throws IOException, JMException, URISyntaxException {
        String compiled = (String) ManagementFactory.getPlatformMBeanServer().invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"), "compilerCodelist", null, null);
        Set<String> idle = kernelClasses();
        // A method is listed as Class.method, and one of a Template's copy as Class/0x….method.
        idle.removeIf(name -> compiled.contains(name + ".") || compiled.contains(name + "/"));
        idle.removeIf(name -> isExcused(name.substring(name.lastIndexOf('.') + 1)));
        if (!idle.isEmpty()) {
            throw new AssertionError("no workload exercises " + idle + "; add a line to Workload.ALL");
        }
    }

    private static boolean isExcused(String name) {
        return SET_UP.contains(name) || (name.equals("RadixKernel") && !RadixLists.suit(32))
                || name.startsWith(Shapes.BITS < 512 ? "Wide" : "Narrow");
    }

    public static Set<String> kernelClasses() throws IOException, URISyntaxException {
        Path root = Path.of(KernelSide.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Set<String> names = new TreeSet<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(path -> path.getParent().endsWith("vector")).toList()) {
                if (file.toString().endsWith("Kernel.class")
                        || Files.readString(file, StandardCharsets.ISO_8859_1).contains("jdk/incubator/vector/")) {
                    names.add(root.relativize(file).toString().replace(".class", "").replace(File.separatorChar, '.'));
                }
            }
        }
        return names;
    }
}
