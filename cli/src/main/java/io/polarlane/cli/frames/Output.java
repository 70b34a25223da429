package io.polarlane.cli.frames;

import io.polarlane.cli.io.AtomicFile;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Standard output, or a file that is replaced only by {@link #commit}. It has a buffer. For one thread at a time. */
public final class Output implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final @Nullable AtomicFile file;
    private final OutputStream stream;

    private Output(@Nullable AtomicFile file, OutputStream stream) {
        this.file = file;
        this.stream = new BufferedOutputStream(stream, BUFFER_BYTES);
    }

    /** The file with this name, or {@code standard} for {@code -}. */
    public static Output open(String name, OutputStream standard) throws IOException {
        if (name.equals("-")) {
            return new Output(null, standard);
        }
        AtomicFile file = AtomicFile.open(Path.of(name));
        return new Output(file, file.stream());
    }

    public OutputStream stream() {
        return stream;
    }

    public void commit() throws IOException {
        stream.flush();
        if (file != null) {
            file.commit();
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
