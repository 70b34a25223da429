package io.polarlane.cli.frames;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads frames to the end, and builds small files. */
final class Fixtures {
    static final ReadOptions PLAIN = new ReadOptions(null, null, null, _ -> {});

    private Fixtures() {}

    static float[][] read(byte[] content, FrameFormat format, FrameShape shape, ReadOptions options) {
        return read(Input.standard(new ByteArrayInputStream(content)), format, shape, options);
    }

    static float[][] read(Input source, FrameFormat format, FrameShape shape, ReadOptions options) {
        try (Input input = source) {
            FrameReader reader = FrameReaders.open(input, format, shape, options);
            List<float[]> frames = new ArrayList<>();
            for (float[] frame = new float[shape.length()]; reader.read(frame); ) {
                frames.add(frame.clone());
            }
            return frames.toArray(float[][]::new);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A pipe that never ends. Each character stands for one byte. */
    static Input endless(String start, String repeated) {
        byte[] first = start.getBytes(StandardCharsets.ISO_8859_1);
        byte[] block = repeated.getBytes(StandardCharsets.ISO_8859_1);
        return Input.standard(new InputStream() {
            private long position;

            @Override
            public int read() {
                long at = position++;
                return (at < first.length ? first[(int) at] : block[(int) ((at - first.length) % block.length)]) & 0xFF;
            }
        });
    }

    static byte[] npy(String type, String fortranOrder, String shape, byte[] data) {
        byte[] header = ("{'descr': '" + type + "', 'fortran_order': " + fortranOrder + ", 'shape': " + shape + ", }\n")
                .getBytes(StandardCharsets.US_ASCII);
        return ByteBuffer.allocate(10 + header.length + data.length).order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) header.length)
                .put(header).put(data).array();
    }

    static byte[] doubles(ByteOrder order, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(order);
        bytes.asDoubleBuffer().put(values);
        return bytes.array();
    }
}
