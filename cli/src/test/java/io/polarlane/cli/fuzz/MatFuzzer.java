package io.polarlane.cli.fuzz;

import io.polarlane.cli.frames.FrameFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sinks;

/**
 * MAT-files. A mutation of compressed bytes only breaks the compression, so with the input's own flag each variable is
 * compressed after it was mutated.
 */
public final class MatFuzzer {
    private static final int HEADER_BYTES = 128;
    private static final int TAG_BYTES = 8;
    private static final int COMPRESSED = 15;

    private MatFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        FrameCase file = FrameCase.of(input);
        (file.has(FrameCase.OWN) ? file.with(compress(file.content())) : file).check(FrameFormat.MAT);
    }

    public static List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>(FrameCase.written(FrameFormat.MAT, 0, false, true));
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            byte[] workspace = write(order, Mat5.newMatFile().addArray("snr", Mat5.newScalar(2))
                    .addArray("note", Mat5.newString("abc")).addArray("z", Mat5.newComplex(3, 3))
                    .addArray("s", Mat5.newStruct().set("cells", Mat5.newCell(1, 2).set(0, Mat5.newLogical(2, 1))))
                    .addArray("x", Mat5.newMatrix(new int[] {2, 3, 4}, MatlabType.Int16)));
            for (int flags : new int[] {0, FrameCase.OWN, FrameCase.OWN | FrameCase.FILE | FrameCase.TOLD}) {
                seeds.add(new FrameCase(flags, 4, workspace).bytes());
            }
            seeds.add(new FrameCase(0, 4, compress(workspace)).bytes());
        }
        return seeds;
    }

    /** Without compression. */
    private static byte[] write(ByteOrder order, MatFile content) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Mat5.newWriter(Sinks.wrapNonSeeking(out).order(order)).setDeflateLevel(0).writeMat(content);
        return out.toByteArray();
    }

    private static byte[] compress(byte[] file) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(Arrays.copyOf(file, HEADER_BYTES));
        for (int start = HEADER_BYTES; start + TAG_BYTES <= file.length; ) {
            ByteOrder order = file[HEADER_BYTES - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            long claimed = Integer.toUnsignedLong(ByteBuffer.wrap(file).order(order).getInt(start + Integer.BYTES));
            int size = (int) Math.min(TAG_BYTES + claimed, file.length - start);
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (DeflaterOutputStream deflater = new DeflaterOutputStream(packed)) {
                deflater.write(file, start, size);
            }
            ByteBuffer tag = ByteBuffer.allocate(TAG_BYTES).order(order).putInt(COMPRESSED).putInt(packed.size());
            out.writeBytes(tag.array());
            packed.writeTo(out);
            start += size;
        }
        return out.toByteArray();
    }
}
