package io.polarlane.cli.frames;

import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Spool;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A file or a pipe that is being read, with the temporary files that reading it needs. For one thread. */
public final class Input implements Closeable {
    /** Runs before a read that would wait for a pipe's writer. */
    public interface IdleAction {
        void run() throws IOException;
    }

    /** Makes something of a whole input, given the format that its extension names, if any. */
    public interface Reader<T> {
        T read(Input input, @Nullable FrameFormat format) throws IOException;
    }

    private static final int SKIP_BYTES = 1 << 16;
    /** A read this large found the pipe nearly full, so its writer was waiting and has more. */
    private static final int BURST_BYTES = 1 << 15;
    private static final int REFILL_POLLS = 10;
    private static final long REFILL_POLL_NANOS = 20_000;

    private final String name;
    private final @Nullable Path file;
    private final long size;
    private final Counting stream;
    private final List<Closeable> resources = new ArrayList<>();
    private IdleAction idle = () -> {};
    private @Nullable Spool copy;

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
        String name = Echo.ofPath(path);
        if (!Files.exists(path)) {
            throw new IllegalArgumentException("there is no file '" + name + "'; check its name and folder");
        }
        if (Files.isDirectory(path)) {
            throw new IllegalArgumentException("'" + name + "' is a folder; name a file in it");
        }
        if (!Files.isReadable(path)) {
            throw new IllegalArgumentException("'" + name + "' may not be read; check its permissions");
        }
        boolean regular = Files.isRegularFile(path);
        long size = regular ? Files.size(path) : -1;
        // Unlike a channel's stream, this one knows how much a named pipe holds.
        InputStream source = new FileInputStream(path.toFile());
        Input input = new Input(name, regular ? path : null, size, source);
        input.own(source);
        return input;
    }

    /** Opens a file for a reader, and closes it again. */
    public static <T> T read(Path path, Reader<T> reader) {
        try (Input input = open(path)) {
            return reader.read(input, FrameFormat.ofExtension(path.toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A part of this archive. Like a pipe, it can be read only once, but its size is known. */
    Input member(InputStream source, long bytes) {
        Input member = new Input(name, null, bytes, source);
        member.own(source);
        return member;
    }

    /** The first bytes as an input of their own. Call it before any read, which will then give them again. */
    public Input preview(int bytes) throws IOException {
        byte[] head = stream.readNBytes(bytes);
        stream.unread(head);
        return member(new ByteArrayInputStream(head), head.length);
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

    /** The exception for a text that ends while a bracket is open. */
    public IllegalArgumentException cutShort() {
        return refuse("it ends inside a bracket, so it may be cut short; copy it again, or close the bracket");
    }

    /** The path of a regular file, which can be read twice; else null. */
    @Nullable Path file() {
        return file;
    }

    InputStream stream() {
        return stream;
    }

    /** The stream, as if the input ended at this position. */
    InputStream upTo(long end) {
        return new FilterInputStream(stream) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return position() < end ? in.read(into, offset, (int) Math.min(length, end - position())) : -1;
            }
        };
    }

    /** From now on, copies what is read or skipped of a pipe to a temporary file, for {@link #kept}. */
    void keepRest() throws IOException {
        if (file == null) {
            copy = own(new Spool());
            // Positions in the copy are those in the pipe.
            copy.channel().position(position());
        }
    }

    /** The input as a file that can be read anywhere, from where {@link #keepRest} was called. */
    FileChannel kept() throws IOException {
        return file == null ? Objects.requireNonNull(copy).channel() : own(FileChannel.open(file));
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
        private boolean burst;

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
            if (size < 0 && isDry()) {
                idle.run();
            }
            int read = in.read(into, offset, length);
            count += Math.max(read, 0);
            burst = read >= BURST_BYTES;
            if (copy != null && read > 0) {
                copy.stream().write(into, offset, read);
            }
            return read;
        }

        void unread(byte[] bytes) {
            in = new SequenceInputStream(new ByteArrayInputStream(bytes), in);
            count -= bytes.length;
        }

        /** After a burst the writer gets a moment to refill the pipe, so that batches stay whole. */
        private boolean isDry() throws IOException {
            for (int poll = 0; burst && poll < REFILL_POLLS && in.available() == 0; poll++) {
                LockSupport.parkNanos(REFILL_POLL_NANOS);
            }
            return in.available() == 0;
        }

        /** Unlike a file's own stream, it stops at the end, and works on a pipe. */
        @Override
        public long skip(long bytes) throws IOException {
            if (file != null) {
                long skipped = in.skip(Math.max(0, Math.min(bytes, size - count)));
                count += skipped;
                return skipped;
            }
            byte[] buffer = new byte[Math.clamp(bytes, 0, SKIP_BYTES)];
            long left = bytes;
            for (int read = 0; read >= 0 && left > 0; left -= Math.max(read, 0)) {
                read = read(buffer, 0, (int) Math.min(left, buffer.length));
            }
            return bytes - left;
        }
    }
}
