package io.polarlane.cli.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** An output file that replaces its target only on {@link #commit}. Closing without that leaves the target alone. */
public final class AtomicFile implements Closeable {
    private final Path target;
    private final Path temporary;
    private final OutputStream stream;

    private AtomicFile(Path target, Path temporary) throws IOException {
        this.target = target;
        this.temporary = temporary;
        stream = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW);
    }

    public static AtomicFile open(Path target) throws IOException {
        String name = "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
        return new AtomicFile(target, target.toAbsolutePath().resolveSibling(name));
    }

    /** Replaces {@code target} with {@code content}. */
    public static void write(Path target, byte[] content) throws IOException {
        try (AtomicFile file = open(target)) {
            file.stream().write(content);
            file.commit();
        }
    }

    /** Where to write. It has no buffer. */
    public OutputStream stream() {
        return stream;
    }

    public void commit() throws IOException {
        stream.close();
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        stream.close();
        Files.deleteIfExists(temporary);
    }
}
