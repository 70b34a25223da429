package io.polarlane.embed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code library_test.c} on this build's classes. {@code .ci/c-test} runs it on the archives. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class CLibraryTest {
    @TempDir
    private static Path home;
    private static Path program;

    @BeforeAll
    static void buildInAStandInForTheArchive() throws IOException, InterruptedException {
        CCompiler.requireFor("libpolarlane");
        Files.copy(Path.of("../dist/launcher/jvm.args"),
                Files.createDirectories(home.resolve("lib/launcher")).resolve("jvm.args"));
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH,
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(entry -> Path.of(entry).toUri().toString()).collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(home.resolve("polarlane.jar")), manifest).close();
        String jdk = System.getProperty("java.home");
        program = CCompiler.build(home.resolve("library_test"), "-isystem", jdk + "/include",
                "-isystem", jdk + "/include/" + (OS.MAC.isCurrentOs() ? "darwin" : "linux"),
                "-DPOLARLANE_HOME=\"" + home + "\"", "-DPOLARLANE_JDK=\"" + jdk + "\"", "src/test/c/library_test.c",
                "src/main/c/polarlane.c", "src/main/c/polarlane_java.c", "-pthread", "-ldl");
    }

    @Test
    void theCallsKeepTheHeadersPromises() throws IOException, InterruptedException {
        Path options = Files.writeString(home.resolve("mine.args"), "# Mine\n-Xmx200m --add-modules jdk.management\n");
        assertPasses(Map.of("POLARLANE_OPTS", "-XX:+UseParallelGC @" + options.getFileName()));
    }

    @Test
    void aCollectorMayBeChosenInJavasOwnVariable() throws IOException, InterruptedException {
        assertPasses(Map.of("_JAVA_OPTIONS", "-XX:+UseParallelGC"));
    }

    @Test
    void aJavaThatCannotStartLeavesTheProcessRunning() throws IOException, InterruptedException {
        for (String option : List.of("-XX:+NoSuchOption", "-Xmx1k", "--add-modules=absent")) {
            assertPasses(Map.of("POLARLANE_OPTS", option), option);
        }
        assertPasses(Map.of("POLARLANE_OPTS", "@absent.args"), "absent.args is missing");
        assertPasses(Map.of("POLARLANE_OPTS", "-Djava.class.path=."), "polarlane.jar is missing");
        assertPasses(Map.of("POLARLANE_HOME", home.resolve("lib").toString()), "set POLARLANE_HOME");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aSecondJavaIsRefused() throws IOException, InterruptedException {
        assertPasses(Map.of("LD_PRELOAD", System.getProperty("java.home") + "/lib/server/libjvm.so"), "only one");
    }

    private static void assertPasses(Map<String, String> environment, String... arguments)
            throws IOException, InterruptedException {
        Path output = home.resolve("output.txt");
        ProcessBuilder builder = new ProcessBuilder(program.toString());
        builder.command().addAll(List.of(arguments));
        builder.environment().keySet().removeAll(List.of("POLARLANE_HOME", "JAVA_TOOL_OPTIONS"));
        builder.environment().putAll(environment);
        Process process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("it ends").isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(Files.readString(output)).as(environment.toString()).endsWith("passed\n");
        assertThat(process.exitValue()).isZero();
    }
}
