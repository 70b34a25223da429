package io.polarlane.cli.frames;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads the tagged elements that a MAT-file is made of. An early end is an {@link EOFException}. */
final class MatElements {
    static final int TAG_BYTES = 8;

    /** A {@code small} element shares the eight bytes of its tag with its data. */
    record Tag(int type, long bytes, boolean small) {}

    private final InputStream in;
    private final ByteOrder order;
    private long position;

    MatElements(InputStream in, ByteOrder order) {
        this.in = in;
        this.order = order;
    }

    /** Bytes read so far. */
    long position() {
        return position;
    }

    Tag tag() throws IOException {
        int first = read(Integer.BYTES).getInt();
        return first >>> Short.SIZE != 0 ? new Tag(first & 0xFFFF, first >>> Short.SIZE, true)
                : new Tag(first, Integer.toUnsignedLong(read(Integer.BYTES).getInt()), false);
    }

    /** The data that follow {@code tag}, whose size the caller has checked. The padding after them is dropped. */
    ByteBuffer data(Tag tag) throws IOException {
        ByteBuffer data = read((int) tag.bytes());
        skip(-(tag.bytes() + (tag.small() ? Integer.BYTES : 0)) & (TAG_BYTES - 1));
        return data;
    }

    void skip(long bytes) throws IOException {
        in.skipNBytes(bytes);
        position += bytes;
    }

    private ByteBuffer read(int bytes) throws IOException {
        byte[] data = in.readNBytes(bytes);
        if (data.length < bytes) {
            throw new EOFException();
        }
        position += bytes;
        return ByteBuffer.wrap(data).order(order);
    }
}
