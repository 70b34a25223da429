package io.polarlane.cli.frames;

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
final class Spool implements Closeable {
    private final FileChannel channel;

    Spool() throws IOException {
        channel = FileChannel.open(Files.createTempFile("polarlane", ".spool"),
                StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
    }

    static MemorySegment map(FileChannel file) throws IOException {
        return file.map(FileChannel.MapMode.READ_ONLY, 0, file.size(), Arena.ofAuto());
    }

    /** Appends to the file. It has no buffer. */
    OutputStream stream() {
        return Channels.newOutputStream(channel);
    }

    /** All that was written. */
    MemorySegment map() throws IOException {
        return map(channel);
    }

    /** Grows the file by a buffer of zeros. */
    ByteBuffer allocate(int bytes) throws IOException {
        return channel.map(FileChannel.MapMode.READ_WRITE, channel.size(), bytes);
    }

    void copyTo(OutputStream out) throws IOException {
        Channels.newInputStream(channel.position(0)).transferTo(out);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
