package io.polarlane.cli.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Files that Ctrl-C must not leave behind. Unlike {@code deleteOnExit}, it forgets those that are gone. */
final class TemporaryFiles {
    private static final Set<Path> LIVE = ConcurrentHashMap.newKeySet();

    static {
        OnExit.add(() -> LIVE.forEach(path -> path.toFile().delete()));
    }

    private TemporaryFiles() {}

    static FileChannel create(Path path) throws IOException {
        FileChannel channel = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        LIVE.add(path);
        return channel;
    }

    static void delete(Path path) throws IOException {
        Files.deleteIfExists(path);
        LIVE.remove(path);
    }
}
