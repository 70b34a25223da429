package io.polarlane.cli.fuzz;

import java.io.IOException;
import java.util.List;

/** The {@code .mpec} files of polar subcodes. */
public final class SubcodeFuzzer {
    private SubcodeFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        CodeFile.check("--constraints", "s.mpec", input);
    }

    public static List<byte[]> seeds() {
        return Typed.seeds("8 4 4 3 0 0\nA A A\n1 0\n1 1\n1 2\n2 3 4\n",
                "6 3 2 3 1 1\nA A A\n1\n0\n1 0\n1 1\n1 2\n1 4\n3 3 5 7", "3 2 0 2 1 0 A A 3 1 0 1 3");
    }

    public static List<String> words() {
        return List.of(" A", " 0", " 1", "\n", "4096", "12", "-1");
    }
}
