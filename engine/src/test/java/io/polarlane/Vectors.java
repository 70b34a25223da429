package io.polarlane;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The conformance data. A test that asks for it is skipped where it is not switched on. */
public final class Vectors {
    private Vectors() {}

    public static Path path(String name) {
        String folder = System.getProperty("polarlane.vectors", "");
        assumeFalse(folder.isEmpty(), "conformance data is off; set -Dpolarlane.vectors=FOLDER to run this test");
        return Path.of(folder, name);
    }

    public static byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(path(name));
    }

    public static float[] floats(String name) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes(name)).order(ByteOrder.LITTLE_ENDIAN);
        float[] values = new float[buffer.remaining() / Float.BYTES];
        buffer.asFloatBuffer().get(values);
        return values;
    }

    public static boolean[] mask(String name) throws IOException {
        String text = Files.readString(path(name)).strip();
        boolean[] mask = new boolean[text.length()];
        for (int i = 0; i < mask.length; i++) {
            mask[i] = text.charAt(i) == '1';
        }
        return mask;
    }

    /** The values of a version 1 .npy file in C order, row after row. */
    public static float[] npy(String name) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes(name)).order(ByteOrder.LITTLE_ENDIAN);
        int start = 10 + buffer.getShort(8);
        String header = new String(buffer.array(), 10, start - 10, StandardCharsets.US_ASCII);
        String type = header.replaceAll("(?s).*'descr': '.(..)'.*'fortran_order': False.*", "$1");
        float[] values = new float[(buffer.limit() - start) / (type.charAt(1) - '0')];
        buffer.position(start);
        for (int i = 0; i < values.length; i++) {
            values[i] = switch (type) {
                case "f8" -> (float) buffer.getDouble();
                case "f4" -> buffer.getFloat();
                case "i8" -> buffer.getLong();
                case "i4" -> buffer.getInt();
                case "u1", "i1", "b1" -> buffer.get();
                default -> throw new IOException("unexpected header " + header);
            };
        }
        return values;
    }
}
