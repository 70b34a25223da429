package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs the README's snippet in a JVM of its own. */
class ReadmeTest {
    private static final String ROUND_TRIP = "[1, 0, 1, 1]";

    @TempDir
    Path folder;

    @Test
    void theSnippetDecodesItsPayload() throws Exception {
        assertThat(run("--add-modules=jdk.incubator.vector")).endsWith(ROUND_TRIP).doesNotContain("scalar");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1 --add-modules=jdk.incubator.vector"})
    @Tag("slow")
    void whereVectorsCannotRunItFallsBackAndSaysHowToGetThem(String options) throws Exception {
        assertThat(run(options)).endsWith(ROUND_TRIP).contains("scalar kernels", "start java with");
    }

    private String run(String options) throws Exception {
        Matcher snippet = Pattern.compile("(?s)```java\\n(.*?)```").matcher(Files.readString(Path.of("../README.md")));
        assertThat(snippet.find()).isTrue();
        Path source = Files.writeString(
                folder.resolve("Snippet.java"), "import io.polarlane.*;\nvoid main() {\n" + snippet.group(1) + "}\n");
        Path arguments = Files.writeString(folder.resolve("options"), options);
        Process java = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + arguments, "-cp", "target/classes", source.toString()).redirectErrorStream(true).start();
        String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        assertThat(java.waitFor()).as(output).isZero();
        return output;
    }
}
