package io.polarlane.dist;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The part of the building JDK that Polarlane needs, cut out by jlink. */
final class JavaRuntime {
    /**
     * Charts need java.desktop, {@code bench --phases} jdk.jfr, JMH and the MAT-file library jdk.unsupported, and JPype
     * java.sql and jdk.zipfs.
     */
    private static final String MODULES =
            "java.desktop,java.logging,java.sql,jdk.incubator.vector,jdk.jfr,jdk.management,jdk.unsupported,jdk.zipfs";

    /** JPype reflects on classes of these packages as it starts, and the JDK's own list for the archive has few. */
    private static final Pattern ALSO_ARCHIVED = Pattern.compile(
            "(java/lang(/(annotation|constant|foreign|reflect|runtime))?|java/util/(function|regex|stream)"
                    + "|sun/reflect/.*|jdk/internal/(math|foreign/layout))/[^/]+\\.class");

    private JavaRuntime() {}

    /** Its files, under {@code runtime/}. It is linked in {@code folder}, which is emptied first. */
    static SortedMap<String, Content> link(Path folder, Path jvmArguments) throws IOException, InterruptedException {
        delete(folder);
        // The headers stay, since libpolarlane is built with jni.h.
        run(Path.of(System.getProperty("java.home"), "bin", "jlink").toString(), "--add-modules", MODULES,
                "--strip-java-debug-attributes", "--no-man-pages", "--output", folder.toString());
        Files.write(folder.resolve("lib/classlist"), alsoArchived(), StandardOpenOption.APPEND);
        // A class archive fits one object alignment, so a JDK's own is of no use. A fixed heap makes it reproducible.
        run(folder.resolve("bin/java").toString(), "@" + jvmArguments, "-XX:+UseSerialGC", "-Xms128m", "-Xmx128m",
                "-Xshare:dump");
        return Content.ofFolder(folder, "runtime/");
    }

    private static List<String> alsoArchived() throws IOException {
        try (ModuleReader base = ModuleFinder.ofSystem().find("java.base").orElseThrow().open()) {
            return base.list().filter(ALSO_ARCHIVED.asMatchPredicate()).map(name -> name.replace(".class", ""))
                    .sorted().toList();
        }
    }

    /** This platform as a wheel's tag names it, such as {@code linux_x86_64}. */
    static String platform() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String cpu = System.getProperty("os.arch");
        if (system.startsWith("windows")) {
            return "win_" + cpu.replace("aarch64", "arm64");
        }
        return system.startsWith("mac") ? "macosx_11_0_" + cpu.replace("aarch64", "arm64")
                : system + "_" + cpu.replace("amd64", "x86_64");
    }

    private static void run(String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        // The working folder and the locale change the order in which classes load, and with it the class archive.
        builder.directory(Path.of(command[0]).getRoot().toFile()).environment().put("LC_ALL", "C.UTF-8");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
        if (process.waitFor() != 0) {
            throw new IOException(command[0] + " failed: " + output.strip());
        }
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> paths = Files.walk(folder)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
