package io.polarlane.cli.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder for the inputs of parsers that read only files. It goes when the JVM ends. */
public final class Scratch {
    private static final Path FOLDER = create();

    private Scratch() {}

    /** Writes the file of this name anew. */
    public static Path file(String name, byte[] content) throws IOException {
        Path file = FOLDER.resolve(name);
        file.toFile().deleteOnExit();
        // Ext4 flushes a file that is truncated and rewritten, which would slow the fuzzer tenfold.
        Files.deleteIfExists(file);
        return Files.write(file, content);
    }

    private static Path create() {
        try {
            Path folder = Files.createTempDirectory("polarlane-fuzz");
            folder.toFile().deleteOnExit();
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
