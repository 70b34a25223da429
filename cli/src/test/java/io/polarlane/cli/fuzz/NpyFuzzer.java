package io.polarlane.cli.fuzz;

import io.polarlane.cli.frames.FrameFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** NumPy files. With the input's own flag, the content starts at the header's text, so that its length is right. */
public final class NpyFuzzer {
    private NpyFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        FrameCase file = FrameCase.of(input);
        (file.has(FrameCase.OWN) ? file.with(withMagic(file.content())) : file).check(FrameFormat.NPY);
    }

    public static List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>(FrameCase.written(FrameFormat.NPY, 0, false, true));
        for (String type : List.of("<f2", ">f4", "<f8", "|i1", ">i2", "<i4", "<i8", "|b1", "<u2", "<u4", "<u8")) {
            for (String shape : List.of("(4, 4)", "(2, 2, 4)", "(4, 1, 2, 2)", "(16,)")) {
                String text = "{'descr': '" + type + "', 'fortran_order': " + (seeds.size() % 3 == 0 ? "True" : "False")
                        + ", 'shape': " + shape + "}\n" + "\0".repeat(16 * (type.charAt(2) - '0'));
                seeds.add(new FrameCase(FrameCase.OWN, 4, text.getBytes(StandardCharsets.US_ASCII)).bytes());
            }
        }
        return seeds;
    }

    public static List<String> words() {
        return List.of("True", "False", "1, ", "0, ", "999999999999999999, ", "4L", "c16", "[('a', '<f4')]", "()");
    }

    private static byte[] withMagic(byte[] content) {
        int header = new String(content, StandardCharsets.ISO_8859_1).indexOf('\n') + 1;
        return ByteBuffer.allocate(12 + content.length).order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\2\0".getBytes(StandardCharsets.ISO_8859_1)).putInt(header).put(content).array();
    }
}
