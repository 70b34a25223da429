package io.polarlane.cli.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** A fuzzer's input as text from a command line. */
public final class Typed {
    private static final int MAX_CHARACTERS = 300;

    private Typed() {}

    /** The input as one short line, for the engine's parsers, whose messages quote all that they were given. */
    public static String line(byte[] input) {
        return new String(input, 0, Math.min(input.length, MAX_CHARACTERS), StandardCharsets.UTF_8).replace('\n', ' ');
    }

    public static List<byte[]> seeds(String... lines) {
        return Stream.of(lines).map(line -> line.getBytes(StandardCharsets.UTF_8)).toList();
    }
}
