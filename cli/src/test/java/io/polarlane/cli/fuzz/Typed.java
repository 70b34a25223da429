package io.polarlane.cli.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** A fuzzer's input as text from a command line. */
public final class Typed {
    private Typed() {}

    public static String text(byte[] input) {
        return new String(input, StandardCharsets.UTF_8);
    }

    public static List<byte[]> seeds(String... lines) {
        return Stream.of(lines).map(line -> line.getBytes(StandardCharsets.UTF_8)).toList();
    }
}
