package io.polarlane.cli.frames;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.CompactDataset;
import io.jhdf.filter.PipelineFilterWithData;
import io.jhdf.object.datatype.OrderedDataType;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Spool;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A variable of a MAT-file of version 7.3. That is an HDF5 file, whose datasets have MATLAB's axes in reverse. */
final class Mat73 implements StoredArray {
    private static final Map<String, Sample> CLASSES = Map.ofEntries(Map.entry("double", Sample.FLOAT64),
            Map.entry("single", Sample.FLOAT32), Map.entry("logical", Sample.UINT8), Map.entry("int8", Sample.INT8),
            Map.entry("int16", Sample.INT16), Map.entry("int32", Sample.INT32), Map.entry("int64", Sample.INT64),
            Map.entry("uint8", Sample.UINT8), Map.entry("uint16", Sample.UINT16), Map.entry("uint32", Sample.UINT32),
            Map.entry("uint64", Sample.UINT64));

    /** The filters of HDF5 that MATLAB uses. */
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int CHECKSUM = 3;
    /** A generous bound on the library's use of the heap: it copies a chunk several times, and indexes them all. */
    private static final int HEAP_PER_BYTE = 16;

    private interface Step<T> {
        T run() throws IOException;
    }

    private final Input input;
    private final FileChannel file;
    private final String name;
    private final String matlabClass;
    /** Null for a struct or a sparse or empty matrix. */
    private final @Nullable Dataset dataset;
    private final long[] dimensions;
    private final boolean complex;
    private final boolean sparse;

    private Mat73(Input input, FileChannel file, Node node) {
        this.input = input;
        this.file = file;
        name = node.getName();
        Attribute type = node.getAttribute("MATLAB_class");
        matlabClass = type != null && type.getData() instanceof String text ? text : "unknown";
        dataset = node instanceof Dataset full && node.getAttribute("MATLAB_empty") == null ? full : null;
        dimensions = reversed(dataset == null ? new long[0] : dataset.getDimensionsAsLong());
        complex = dataset != null && dataset.isCompound();
        sparse = node.getAttribute("MATLAB_sparse") != null;
    }

    static List<StoredArray> arrays(Input input) throws IOException {
        input.stream().skip(Long.MAX_VALUE);
        FileChannel file = input.kept();
        // Names that start with # hold the insides of cells and objects. A link may lead out of the file.
        return guarded(input, file.size(), () -> new HdfFile(file).getChildren().values().stream()
                .filter(node -> !node.isLink() && !node.getName().startsWith("#"))
                .<StoredArray>map(node -> new Mat73(input, file, node)).toList());
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long[] dimensions() {
        return dimensions.clone();
    }

    @Override
    public boolean isMatrix() {
        return dataset != null && CLASSES.containsKey(matlabClass);
    }

    @Override
    public boolean isSparse() {
        return sparse;
    }

    @Override
    public boolean isComplex() {
        return complex;
    }

    @Override
    public FrameReader frames(ArrayLayout layout, FrameShape shape) throws IOException {
        Sample sample = Objects.requireNonNull(CLASSES.get(matlabClass));
        long bytes = ArrayLayout.count(input, dimensions) * sample.bytes;
        return new StridedReader(
                guarded(input, file.size() + bytes, () -> values(Objects.requireNonNull(dataset), sample, bytes)),
                layout, sample.isUnsigned());
    }

    @Override
    public String toString() {
        return MatVariable.describe(name, dimensions, complex, sparse ? "sparse" : Echo.of(matlabClass));
    }

    private StridedReader.Values values(Dataset stored, Sample sample, long bytes) throws IOException {
        require(stored.getDataType().getSize() == sample.bytes && bytes / MatReader.MAX_COMPRESSION <= file.size());
        ByteOrder order = ((OrderedDataType) stored.getDataType()).getByteOrder();
        if (stored instanceof ChunkedDataset chunked) {
            return unpack(chunked, sample, order);
        }
        MemorySegment data = stored instanceof ContiguousDataset whole
                ? Spool.map(file).asSlice(stored.getHdfFile().getUserBlockSize() + whole.getDataAddress())
                : MemorySegment.ofBuffer(((CompactDataset) stored).getDataBuffer());
        return StridedReader.mapped(data.asSlice(0, bytes), sample, order);
    }

    /** Decompresses chunk after chunk into a spool. Those at the array's edges are as large as the others. */
    private StridedReader.Values unpack(ChunkedDataset stored, Sample sample, ByteOrder order) throws IOException {
        for (PipelineFilterWithData filter : stored.getFilters()) {
            require(filter.getId() == DEFLATE || filter.getId() == CHECKSUM
                    || (filter.getId() == SHUFFLE && filter.getFilterData()[0] == sample.bytes));
        }
        long[] chunk = reversed(Arrays.stream(stored.getChunkDimensions()).asLongStream().toArray());
        require(chunk.length == dimensions.length && chunk.length > 0);
        long[] grid = new long[dimensions.length];
        Arrays.setAll(grid, axis -> Math.ceilDiv(dimensions[axis], chunk[axis]));
        long chunkValues = ArrayLayout.count(input, chunk);
        long chunks = ArrayLayout.count(input, grid);
        Spool spool = input.own(new Spool());
        int[] corner = new int[grid.length];
        for (long i = 0; i < chunks; i++) {
            long rest = i;
            for (int axis = 0; axis < grid.length; rest /= grid[axis++]) {
                corner[grid.length - 1 - axis] = Math.toIntExact(rest % grid[axis] * chunk[axis]);
            }
            byte[] bytes = stored.getDecompressedChunk(corner);
            require(bytes.length == chunkValues * sample.bytes);
            spool.stream().write(bytes);
        }
        return new ChunkedValues(StridedReader.mapped(spool.map(), sample, order), dimensions, chunk);
    }

    private void require(boolean sound) {
        if (!sound) {
            throw MatContents.damaged(input);
        }
    }

    /**
     * The library believes what a file claims, so damage may show as any exception, or as a huge allocation. The heap
     * is to blame only if a sound file of {@code bytes} could have filled it.
     */
    private static <T> T guarded(Input input, long bytes, Step<T> step) throws IOException {
        try {
            return step.run();
        } catch (OutOfMemoryError e) {
            if (bytes > Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE) {
                throw e;
            }
            throw MatContents.damaged(input);
        } catch (RuntimeException | StackOverflowError _) {
            throw MatContents.damaged(input);
        }
    }

    private static long[] reversed(long[] sizes) {
        return IntStream.range(0, sizes.length).mapToLong(i -> sizes[sizes.length - 1 - i]).toArray();
    }
}
