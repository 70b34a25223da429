package io.polarlane.cli.frames;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader.EntryFilter;
import us.hebi.matlab.mat.format.Mat5Reader.EntryHeader;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Sources;

/** MAT-files of versions 5 to 7, through the MAT File Library. Large variables are kept outside the heap. */
final class Mat {
    private static final int HEADER_BYTES = 128;
    /** MATLAB's limit on a variable before version 7.3, less room for headers. */
    private static final long MAX_BYTES = Integer.MAX_VALUE - 1024;
    /** Deflate cannot shrink data further, so a larger claim is false. */
    private static final int MAX_COMPRESSION = 1032;
    private static final int MAX_HEAP_BUFFER_BYTES = 1 << 20;
    private static final int MAX_NAMES_SHOWN = 12;
    private static final Set<MatlabType> NOT_MATRICES = Set.of(MatlabType.Cell, MatlabType.Structure,
            MatlabType.Object, MatlabType.Character, MatlabType.Sparse, MatlabType.Function, MatlabType.Opaque);

    private final Input input;
    private final ByteBuffer content;
    private final List<EntryHeader> variables = new ArrayList<>();

    private Mat(Input input) throws IOException {
        this.input = input;
        MemorySegment file = input.mapRest();
        checkVersion(file);
        if (file.byteSize() > MAX_BYTES) {
            throw input.refuse("it is larger than 2 GB; split it, or write the frames with fwrite(f, x, 'single')");
        }
        content = file.asByteBuffer();
        parse(header -> {
            variables.add(header);
            return false;
        });
    }

    static FrameReader read(Input input, FrameShape shape, ReadOptions options) throws IOException {
        Mat file = new Mat(input);
        EntryHeader variable = file.choose(options.variable(), header -> holdsFrames(header, shape),
                "frames of " + shape, "check " + shape.option() + ", or name one with --variable");
        if (options.variable() == null && file.variables.size() > 1) {
            options.notes().accept("reading the variable '" + variable.getName() + "'");
        }
        return file.load(variable, ArrayLayout.of(input, dimensions(variable), true, shape, options.framesIn()));
    }

    static FrameReader readVector(Input input) throws IOException {
        Mat file = new Mat(input);
        EntryHeader variable = file.choose(null, header -> header.getNumElements() > 1,
                "the vector", "save it to a file of its own");
        return file.load(variable, ArrayLayout.ofVector(input, dimensions(variable)));
    }

    /** Writes the variable {@code bits} or {@code llrs}, one frame a column, from spooled uint8 or float32 frames. */
    static void write(OutputStream out, FrameShape shape, MemorySegment data) throws IOException {
        Sample sample = shape.bits() ? Sample.UINT8 : Sample.FLOAT32;
        if (data.byteSize() > MAX_BYTES) {
            throw new IllegalArgumentException("a MAT-file holds at most 2 GB; write .npy or a raw format");
        }
        int count = (int) data.byteSize() / sample.bytes;
        StridedReader.Values values = StridedReader.mapped(data, sample, ByteOrder.LITTLE_ENDIAN);
        try (Spool spool = new Spool()) {
            Matrix matrix = Mat5.newNumerical(Mat5.dims(shape.length(), count / shape.length()),
                    shape.bits() ? MatlabType.UInt8 : MatlabType.Single, false, false, new Buffers(spool, MAX_BYTES));
            for (int i = 0; i < count; i++) {
                matrix.setDouble(i, values.get(i));
            }
            Sink sink = Sinks.wrapNonSeeking(out);
            Mat5.newWriter(sink).setDeflateLevel(0)
                    .writeMat(Mat5.newMatFile().addArray(shape.bits() ? "bits" : "llrs", matrix));
        }
    }

    private void checkVersion(MemorySegment file) {
        String header = StandardCharsets.ISO_8859_1
                .decode(file.asSlice(0, Math.min(file.byteSize(), HEADER_BYTES)).asByteBuffer()).toString();
        String saveAgain = "load it, and save it again with save('frames.mat', 'x', '-v7')";
        if (header.startsWith("MATLAB 7.3") || header.startsWith("\u0089HDF")) {
            throw input.refuse("it is a version 7.3 (HDF5) MAT-file; " + saveAgain);
        }
        if (header.length() < HEADER_BYTES || !(header.endsWith("IM") || header.endsWith("MI"))) {
            throw input.refuse("it is not a MAT-file of version 5 to 7; " + saveAgain
                    + ", or give --input-format txt if it is text");
        }
    }

    private EntryHeader choose(@Nullable String name, Predicate<EntryHeader> fits, String wanted, String fix) {
        List<EntryHeader> found = variables.stream()
                .filter(header -> name == null ? isMatrix(header) && fits.test(header) : header.getName().equals(name))
                .toList();
        if (found.isEmpty()) {
            throw input.refuse((name == null ? "no variable holds " + wanted : "it has no variable '" + name + "'")
                    + " among " + describe(variables) + "; " + fix);
        }
        if (found.size() > 1) {
            throw input.refuse("several variables could be " + wanted + ": " + describe(found) + "; " + fix);
        }
        EntryHeader variable = found.getFirst();
        if (!isMatrix(variable) || variable.isComplex()) {
            throw input.refuse(describe(found) + " is not a full, real matrix; save the frames as one");
        }
        return variable;
    }

    private FrameReader load(EntryHeader variable, ArrayLayout layout) throws IOException {
        MatFile file = parse(header -> header.getName().equals(variable.getName()) && isMatrix(header));
        if (file.getNumEntries() != 1 || !(file.getArray(0) instanceof Matrix matrix)
                || matrix.getNumElements() != ArrayLayout.count(input, dimensions(variable))) {
            throw damaged();
        }
        return new StridedReader(index -> Sample.narrow(matrix.getDouble((int) index)), layout);
    }

    private MatFile parse(EntryFilter filter) throws IOException {
        Buffers buffers = new Buffers(input.own(new Spool()), (long) content.capacity() * MAX_COMPRESSION);
        try {
            return Mat5.newReader(Sources.wrap(content.duplicate())).disableSubsystemProcessing()
                    .setBufferAllocator(buffers).setEntryFilter(filter).readMat();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (IOException | RuntimeException | OutOfMemoryError | AssertionError e) {
            // The library trusts the lengths of names and dimension lists, so a false one can exhaust the heap.
            throw damaged();
        }
    }

    private IllegalArgumentException damaged() {
        return input.refuse("the MAT-file is damaged or cut short; copy it again, or save it again with '-v7'");
    }

    private static boolean isMatrix(EntryHeader header) {
        return !NOT_MATRICES.contains(header.getType());
    }

    private static boolean holdsFrames(EntryHeader header, FrameShape shape) {
        long[] sizes = Arrays.stream(dimensions(header)).filter(size -> size != 1).toArray();
        if (sizes.length == 0 || shape.length() == 1) {
            return shape.length() == 1;
        }
        return sizes.length == 1 ? sizes[0] > 0 && sizes[0] % shape.length() == 0
                : sizes[0] == shape.length() || sizes[sizes.length - 1] == shape.length();
    }

    private static long[] dimensions(EntryHeader header) {
        return Arrays.stream(header.getDimensions()).asLongStream().toArray();
    }

    private static String describe(List<EntryHeader> headers) {
        return headers.isEmpty() ? "none" : headers.stream().limit(MAX_NAMES_SHOWN)
                .map(header -> header.getName() + " (" + ArrayLayout.describe(dimensions(header)) + " "
                        + (header.isComplex() ? "complex " : "") + header.getType() + ")")
                .collect(Collectors.joining(", ", "", headers.size() > MAX_NAMES_SHOWN ? " and more" : ""));
    }

    /** Gives the library its large buffers from a temporary file. */
    private record Buffers(Spool spool, long maxBytes) implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            if (bytes > maxBytes) {
                throw new IllegalArgumentException("a variable is larger than its file allows");
            }
            try {
                return bytes <= MAX_HEAP_BUFFER_BYTES ? ByteBuffer.allocate(bytes) : spool.allocate(bytes);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void release(ByteBuffer buffer) {
            // The spool goes as a whole.
        }
    }
}
