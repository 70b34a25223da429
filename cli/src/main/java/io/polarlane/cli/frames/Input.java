package io.polarlane.cli.frames;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file or a pipe that is being read, with the temporary files that reading it needs. For one thread. */
public final class Input implements Closeable {
    /** Runs before a read that would wait for a pipe's writer. */
    public interface IdleAction {
        void run() throws IOException;
    }

    private final String name;
    private final @Nullable Path file;
    private final long size;
    private final Counting stream;
    private final List<Closeable> resources = new ArrayList<>();
    private IdleAction idle = () -> {};

    private Input(String name, @Nullable Path file, long size, InputStream source) {
        this.name = name;
        this.file = file;
        this.size = size;
        stream = new Counting(source);
    }

    /** Standard input, which stays open. */
    public static Input standard(InputStream in) {
        return new Input("standard input", null, -1, in);
    }

    /** A file, or a named pipe. */
    public static Input open(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new IllegalArgumentException("there is no file '" + path + "'; check its name and folder");
        }
        if (Files.isDirectory(path)) {
            throw new IllegalArgumentException("'" + path + "' is a folder; name a file in it");
        }
        if (!Files.isReadable(path)) {
            throw new IllegalArgumentException("'" + path + "' may not be read; check its permissions");
        }
        boolean regular = Files.isRegularFile(path);
        long size = regular ? Files.size(path) : -1;
        // Unlike a channel's stream, this one knows how much a named pipe holds.
        InputStream source = new FileInputStream(path.toFile());
        Input input = new Input(path.toString(), regular ? path : null, size, source);
        input.own(source);
        return input;
    }

    /** Lets the consumer of a live pipe finish what it has before the reader waits for more. */
    public void whenIdle(IdleAction action) {
        idle = action;
    }

    /** The size in bytes, or -1 for a pipe. */
    public long size() {
        return size;
    }

    /** Bytes read so far. */
    public long position() {
        return stream.count;
    }

    /** The exception for a fault in this input. {@code problem} names the cause and the fix. */
    public IllegalArgumentException refuse(String problem) {
        return new IllegalArgumentException(name + ": " + problem);
    }

    /** The path of a regular file, which can be read twice; else null. */
    @Nullable Path file() {
        return file;
    }

    InputStream stream() {
        return stream;
    }

    /** All that has not been read yet, outside the heap. A pipe is spooled to a temporary file. */
    MemorySegment mapRest() throws IOException {
        if (file != null) {
            return Spool.map(own(FileChannel.open(file))).asSlice(Math.min(position(), size));
        }
        Spool spool = own(new Spool());
        stream.transferTo(spool.stream());
        return spool.map();
    }

    /** Closes {@code resource} when this input is closed. */
    <T extends Closeable> T own(T resource) {
        resources.add(resource);
        return resource;
    }

    @Override
    public void close() throws IOException {
        for (Closeable resource : resources) {
            resource.close();
        }
    }

    private final class Counting extends FilterInputStream {
        private long count;

        Counting(InputStream source) {
            super(source);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (file == null && in.available() == 0) {
                idle.run();
            }
            int read = in.read(into, offset, length);
            count += Math.max(read, 0);
            return read;
        }
    }
}
