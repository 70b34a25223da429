package io.polarlane.cli.fuzz;

import java.io.IOException;
import java.util.List;

/** Alists, known by their extension and by their first lines. */
public final class AlistFuzzer {
    private AlistFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        CodeFile.check("--parity-check", "h.alist", input);
        CodeFile.check("--generator-matrix", "g", input);
    }

    public static List<byte[]> seeds() {
        return Typed.seeds("3 1\n1 2\n1 1 0\n2\n1\n1\n0\n1 2",
                "Title\n4 2 # sizes\n2 3\n1 2 1 1\n3 2\n1 0\n1 2\n1 0\n2 0\n1 2 3\n2 4 0\n");
    }

    public static List<String> words() {
        return List.of(" 0", " 1", "\n", "4096", "1e3", "-1", "#");
    }
}
