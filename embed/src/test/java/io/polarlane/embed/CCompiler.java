package io.polarlane.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Builds the C of this module with the system's {@code cc}. A test that needs it is skipped where there is none. */
final class CCompiler {
    private static final List<String> COMMAND =
            List.of("cc", "-std=c11", "-pedantic", "-Wall", "-Wextra", "-Werror", "-O1", "-Isrc/main/c");

    private CCompiler() {}

    /** Skips a test class, and says so, unless there is a compiler. */
    static void requireFor(String what) throws InterruptedException {
        try {
            if (new ProcessBuilder("cc", "--version").start().waitFor() == 0) {
                return;
            }
        } catch (IOException e) {
            // There is none.
        }
        String notice = "SKIPPED the tests of " + what + ", since they need a C compiler named cc";
        System.out.println(notice);
        abort(notice);
    }

    /** Returns {@code output}. */
    static Path build(Path output, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(COMMAND);
        command.addAll(List.of(arguments));
        command.addAll(List.of("-o", output.toString()));
        Process compiler = new ProcessBuilder(command).redirectErrorStream(true).start();
        String messages = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(compiler.waitFor()).as(messages).isZero();
        return output;
    }
}
