package io.polarlane.internal.simd.backend;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What decides whether a JVM turns the Vector API into vector instructions.
 *
 * @param name the property {@code java.vm.name}
 * @param mode the property {@code java.vm.info}
 * @param arch the property {@code os.arch}
 * @param flags HotSpot's flags by name; empty if they cannot be read
 */
public record Jvm(String name, String mode, String arch, Map<String, String> flags) {
    /** How the name ends in every build of HotSpot that has C2. */
    private static final String HOTSPOT = "Server VM";
    private static final List<String> FLAGS = List.of("UseCompiler", "TieredCompilation", "TieredStopAtLevel",
            "CompilationMode", "UseJVMCICompiler", "EnableVectorSupport", "UseAVX");

    /**
     * Whether {@code backend=auto} begins on the scalar kernels. It does not where the properties alone show that there
     * is nothing to change to, so that the warning comes at once. The Vector API and the flags are slow to load, so
     * any other obstacle is reported when a job proves large.
     */
    public static boolean startsScalar() {
        return !"vector".equals(System.getProperty("polarlane.start"))
                && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
                && !lacksC2(System.getProperty("java.vm.info", ""));
    }

    static Jvm current() {
        String name = System.getProperty("java.vm.name", "");
        boolean readable = name.endsWith(HOTSPOT) && ModuleLayer.boot().findModule("jdk.management").isPresent();
        return new Jvm(name, System.getProperty("java.vm.info", ""), System.getProperty("os.arch", ""),
                readable ? readFlags() : Map.of());
    }

    /** Why vectors are not known to be compiled here, with the fix. */
    Optional<String> obstacleToVectors() {
        if (!name.endsWith(HOTSPOT)) {
            return Optional.of("vectors are known to be compiled only by HotSpot's server VM, and this is " + name
                    + "; use an OpenJDK build such as Temurin");
        }
        if (!List.of("amd64", "x86_64", "aarch64").contains(arch)) {
            return Optional.of("vectors are known to be compiled only on amd64 and aarch64, and this is " + arch
                    + "; ask for the vector back end to try them");
        }
        if (flags.isEmpty()) {
            return Optional.of("whether the C2 compiler is on cannot be read; add the module jdk.management");
        }
        if (stopsBeforeC2()) {
            return Optional.of("the C2 compiler is off; start java without -Xint, -XX:TieredStopAtLevel and"
                    + " other options that limit compilation");
        }
        if (has("UseJVMCICompiler", "true")) {
            return Optional.of("another compiler takes C2's place; start java with -XX:-UseJVMCICompiler");
        }
        if (has("EnableVectorSupport", "false")) {
            return Optional.of("C2's support for vectors is off; start java without -XX:-EnableVectorSupport");
        }
        if (has("UseAVX", "0")) {
            return Optional.of("the JDK compiles saturating vector arithmetic on x86 only with AVX; check -XX:UseAVX");
        }
        return Optional.empty();
    }

    /** C2 is level 4. HotSpot heeds the limit only when compilation is tiered. */
    private boolean stopsBeforeC2() {
        return lacksC2(mode) || has("UseCompiler", "false") || has("CompilationMode", "quick-only")
                || (has("TieredCompilation", "true") && !has("TieredStopAtLevel", "4"));
    }

    private static boolean lacksC2(String mode) {
        return mode.contains("emulated-client") || mode.contains("interpreted mode");
    }

    private boolean has(String flag, String value) {
        return value.equals(flags.get(flag));
    }

    private static Map<String, String> readFlags() {
        HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        if (hotSpot == null) {
            return Map.of();
        }
        Map<String, String> flags = new HashMap<>();
        for (String flag : FLAGS) {
            try {
                flags.put(flag, hotSpot.getVMOption(flag).getValue());
            } catch (IllegalArgumentException _) {
                // This CPU has no such flag, or it is experimental and still locked at its default.
            }
        }
        return flags;
    }
}
