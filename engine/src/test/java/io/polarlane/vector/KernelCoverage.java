package io.polarlane.vector;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Fails if a kernel, or another class that uses the Vector API, has no compiled method in this JVM. {@link #SET_UP}
 * only make constants. A class whose name starts with {@code Wide} serves only 512 bits, and one with {@code Narrow}
 * only fewer.
 */
final class KernelCoverage {
    private static final Set<String> SET_UP = Set.of("Shapes", "FrameRows");

    private KernelCoverage() {}

    static void check() throws IOException, JMException, URISyntaxException {
        String compiled = (String) ManagementFactory.getPlatformMBeanServer().invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"), "compilerCodelist", null, null);
        Set<String> idle = kernelClasses();
        // A method is listed as Class.method, and one of a Template's copy as Class/0x….method.
        idle.removeIf(name -> compiled.contains("vector." + name + ".") || compiled.contains("vector." + name + "/"));
        idle.removeIf(name -> SET_UP.contains(name) || (name.equals("RadixKernel") && !RadixKernel.suits(32))
                || name.startsWith(VectorKernels.bits() < 512 ? "Wide" : "Narrow"));
        if (!idle.isEmpty()) {
            throw new AssertionError("no workload exercises " + idle + "; add a line to Workload.ALL");
        }
    }

    private static Set<String> kernelClasses() throws IOException, URISyntaxException {
        Path folder = Path.of(VectorKernels.class.getResource("VectorKernels.class").toURI()).getParent();
        Set<String> names = new TreeSet<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.class")) {
            for (Path file : files) {
                String name = file.getFileName().toString().replace(".class", "");
                if (name.endsWith("Kernel")
                        || Files.readString(file, StandardCharsets.ISO_8859_1).contains("jdk/incubator/vector/")) {
                    names.add(name);
                }
            }
        }
        return names;
    }
}
