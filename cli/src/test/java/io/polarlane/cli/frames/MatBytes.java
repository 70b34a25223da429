package io.polarlane.cli.frames;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.DeflaterOutputStream;

/** Builds little-endian MAT-files element by element, so that they can be odd or false in ways no writer allows. */
final class MatBytes {
    // Types of elements.
    static final int INT8 = 1;
    static final int MATRIX = 14;
    private static final int INT32 = 5;
    private static final int UINT32 = 6;
    private static final int COMPRESSED = 15;
    // Classes of variables.
    static final int DOUBLE = 6;
    private static final int CELL = 1;

    private MatBytes() {}

    static byte[] file(byte[]... variables) {
        return join((" ".repeat(124) + "\0\1IM").getBytes(StandardCharsets.US_ASCII), join(variables));
    }

    /** The frames 1 2 3 and 4 5 6. */
    static byte[] frames() {
        return variable(DOUBLE, 3, 2, element(INT32, ints(1, 2, 3, 4, 5, 6)));
    }

    static byte[] variable(int type, int rows, int columns, byte[] content) {
        return element(MATRIX, flags(type), element(INT32, ints(rows, columns)), name("x"), content);
    }

    static byte[] nestedCells(int depth) {
        byte[] level = variable(CELL, 1, 1, new byte[0]);
        ByteBuffer nest = ByteBuffer.allocate(depth * level.length).order(ByteOrder.LITTLE_ENDIAN);
        while (nest.hasRemaining()) {
            nest.putInt(MATRIX).putInt(nest.remaining() - Integer.BYTES).put(level, 8, level.length - 8);
        }
        return nest.array();
    }

    static byte[] flags(int type) {
        return element(UINT32, ints(type, 0));
    }

    static byte[] name(String name) {
        return element(INT8, name.getBytes(StandardCharsets.US_ASCII));
    }

    static byte[] element(int type, byte[]... parts) {
        byte[] data = join(parts);
        return join(ints(type, data.length), data, new byte[-data.length & 7]);
    }

    static byte[] compressed(byte[] variable) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
            out.write(variable);
        }
        return join(ints(COMPRESSED, packed.size()), packed.toByteArray());
    }

    static byte[] ints(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
