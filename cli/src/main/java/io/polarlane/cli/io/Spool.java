package io.polarlane.cli.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** A temporary file for data that cannot be streamed and may not fit the heap. It leaves nothing behind. */
public final class Spool implements Closeable {
    private final FileChannel channel;

    public Spool() throws IOException {
        try {
            channel = FileChannel.open(Files.createTempFile("polarlane", ".spool"),
                    StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** The whole of a file, outside the heap. */
    public static MemorySegment map(FileChannel file) throws IOException {
        return file.map(FileChannel.MapMode.READ_ONLY, 0, file.size(), Arena.ofAuto());
    }

    /** Appends to the file. It has no buffer. */
    public OutputStream stream() {
        return new ExplainingStream(Channels.newOutputStream(channel), Spool::failure);
    }

    /** All that was written. */
    public MemorySegment map() throws IOException {
        return map(channel);
    }

    /** The file, for reading once all has been written. */
    public FileChannel channel() {
        return channel;
    }

    /** Grows the file by a buffer of zeros. */
    public ByteBuffer allocate(int bytes) throws IOException {
        return channel.map(FileChannel.MapMode.READ_WRITE, channel.size(), bytes);
    }

    public void copyTo(OutputStream out) throws IOException {
        Channels.newInputStream(channel.position(0)).transferTo(out);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private static IOException failure(IOException cause) {
        return new IOException("cannot write a temporary file in " + System.getProperty("java.io.tmpdir") + ": "
                + Failures.reason(cause) + "; free some space, or name another folder with"
                + " POLARLANE_OPTS=-Djava.io.tmpdir=FOLDER", cause);
    }
}
