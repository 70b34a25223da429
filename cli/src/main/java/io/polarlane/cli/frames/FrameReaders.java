package io.polarlane.cli.frames;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens the reader of a format, and checks the values that it gives. */
public final class FrameReaders {
    private static final int INFINITY_BITS = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);

    private FrameReaders() {}

    /** A reader that gives at least one frame, no NaN among LLRs, and only 0 and 1 among bits. */
    public static FrameReader open(Input input, FrameFormat format, FrameShape shape, ReadOptions options)
            throws IOException {
        if (format.holdsOnlyBits() && !shape.bits()) {
            throw input.refuse("the " + format + " format holds bits, but decoding needs LLRs; name the real format, as"
                    + " in --input-format f32, or make LLRs with encode --ebn0");
        }
        FrameReader reader = switch (format) {
            case F32 -> raw(input, shape, Sample.FLOAT32);
            case F64 -> raw(input, shape, Sample.FLOAT64);
            case I8 -> raw(input, shape, Sample.INT8);
            case I16 -> raw(input, shape, Sample.INT16);
            case U8 -> raw(input, shape, Sample.UINT8);
            case BIN -> PackedBits.binary(input, shape);
            case HEX -> PackedBits.hex(input, shape, options);
            case TXT, CSV -> TextReader.open(input, shape, options);
            case NPY -> Npy.read(input, shape, options);
            case MAT -> Mat.read(input, shape, options);
            case SIGMF -> SigMf.read(input, shape);
        };
        return new Checked(reader, input, shape);
    }

    /** Roughly how many values a file holds, from its size alone, or -1 for a pipe. */
    public static long estimateValues(Input input, FrameFormat format) throws IOException {
        Path file = input.file();
        if (file == null) {
            return -1;
        }
        return switch (format) {
            case I8, U8, BIN, HEX -> input.size();
            case I16 -> input.size() / Short.BYTES;
            case F32, NPY, MAT -> input.size() / Float.BYTES;
            case F64, TXT, CSV -> input.size() / Double.BYTES;
            case SIGMF -> {
                Path data = SigMf.sibling(file, SigMf.DATA);
                yield Files.isRegularFile(data) ? Files.size(data) / Float.BYTES : -1;
            }
        };
    }

    /** Every value of a NumPy or MAT file that holds one vector of at most {@code limit} values. */
    public static float[] vector(Input input, FrameFormat format, int limit) throws IOException {
        FrameReader reader = format == FrameFormat.NPY ? Npy.readVector(input) : Mat.readVector(input);
        if (reader.frames() > limit) {
            throw input.refuse("it holds " + reader.frames() + " values; give a vector of at most " + limit);
        }
        float[] values = new float[(int) reader.frames()];
        float[] value = new float[1];
        for (int i = 0; reader.read(value); i++) {
            values[i] = value[0];
        }
        return values;
    }

    private static FrameReader raw(Input input, FrameShape shape, Sample sample) throws IOException {
        return new RawReader(input, shape, sample, ByteOrder.LITTLE_ENDIAN, input.size());
    }

    private static final class Checked implements FrameReader {
        private final FrameReader reader;
        private final Input input;
        private final FrameShape shape;
        private long count;

        Checked(FrameReader reader, Input input, FrameShape shape) {
            this.reader = reader;
            this.input = input;
            this.shape = shape;
        }

        @Override
        public boolean read(float[] frame) throws IOException {
            if (!reader.read(frame)) {
                if (count == 0) {
                    throw input.refuse("it holds no frames; give at least one of " + shape);
                }
                return false;
            }
            if (shape.bits() || hasNaN(frame)) {
                checkEach(frame);
            }
            count++;
            return true;
        }

        /** Branch-free, so that the compiler vectorises it: only a NaN's magnitude has bits above infinity's. */
        private static boolean hasNaN(float[] frame) {
            int signs = 0;
            for (float value : frame) {
                signs |= INFINITY_BITS - (Float.floatToRawIntBits(value) & Integer.MAX_VALUE);
            }
            return signs < 0;
        }

        private void checkEach(float[] frame) {
            for (int i = 0; i < frame.length; i++) {
                if (shape.bits() ? frame[i] * (frame[i] - 1) != 0 : Float.isNaN(frame[i])) {
                    throw input.refuse("value " + i + " of frame " + count + " (both from 0) is " + frame[i]
                            + (shape.bits() ? ", which is not a bit; give only 0 and 1, or check the file's format"
                                    : "; write 0 for an LLR that is not known, or check the file's format"));
                }
            }
        }

        @Override
        public long frames() {
            return reader.frames();
        }
    }
}
