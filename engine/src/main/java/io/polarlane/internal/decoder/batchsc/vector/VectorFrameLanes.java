package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.FrameRows.at;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.Positions;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import io.polarlane.internal.simd.vector.FrameRows;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@link FrameLanes} on vectors: binds the {@link Kernel} that fits each step. */
public final class VectorFrameLanes implements FrameLanes {
    /** A shorter code does not fill the rows that are transposed together. */
    public static final int MIN_LENGTH = 64;

    private static final Template<FrameNodeKernel.Shape> NODE =
            new Template<>(MethodHandles.lookup(), FrameNodeKernel.class);
    private static final Template<FrameWordKernel.Shape> WORD =
            new Template<>(MethodHandles.lookup(), FrameWordKernel.class);
    private static final Template<QuadKernel.Shape> QUAD = new Template<>(MethodHandles.lookup(), QuadKernel.class);
    private static final Template<Boolean> NOTE = new Template<>(MethodHandles.lookup(), LeafNoteKernel.class);
    private static final VarHandle SHORT = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

    private final Layout layout;
    private final int laneBytes;
    private final byte[] cells;
    /** What {@link #start} puts in the first five rows. */
    private final byte[] firstRows = new byte[LEAVES * ROW];
    /** What it puts in the last ones. C2 would fill them a byte at a time, which takes a twelfth of the walk. */
    private final byte[] zeros;
    private final int[] tieScratch;
    private final FrameBitsKernels.Above above;
    private final FrameLoader loader;
    private final FrameUnloader unloader;
    private final Map<Quad, byte[]> quads = new HashMap<>();

    public VectorFrameLanes(Layout layout) {
        this.layout = layout;
        laneBytes = layout.bits() / Byte.SIZE;
        cells = new byte[at(layout.rows())];
        for (int lane = 0; lane < ROW; lane += Short.BYTES) {
            SHORT.set(firstRows, WEAKEST * ROW + lane, Short.MAX_VALUE);
            SHORT.set(firstRows, UNAMBIGUOUS * ROW + lane, Short.MAX_VALUE);
            SHORT.set(firstRows, RIVAL * ROW + lane, (short) -Short.MAX_VALUE);
        }
        zeros = new byte[((layout.dynamic() ? layout.rows() : layout.inputs()) - layout.partialSums()) * ROW];
        tieScratch = new int[2 * Math.min(layout.length(), Word.LARGEST_PARITY)];
        above = new FrameBitsKernels.Above(cells);
        loader = new FrameLoader(cells, layout);
        unloader = new FrameUnloader(cells, layout);
    }

    @Override
    public int lanes() {
        return ROW / laneBytes;
    }

    @Override
    public boolean recover(RateMatching matching) {
        return loader.recover(matching);
    }

    @Override
    public boolean load(int lane, float[][] llrs, int[] offsets) {
        return loader.load(lane, llrs, offsets);
    }

    @Override
    public boolean readsMemory() {
        return true;
    }

    @Override
    public boolean load(int lane, MemorySegment llrs, long[] starts) {
        return loader.load(lane, llrs, starts);
    }

    @Override
    public void load(int lane, byte[] steps, int[] offsets) {
        loader.load(lane, steps, offsets);
    }

    @Override
    public void start(int frames) {
        System.arraycopy(firstRows, 0, cells, at(0), firstRows.length);
        System.arraycopy(zeros, 0, cells, at(layout.partialSums()), zeros.length);
        loader.finish(frames);
    }

    @Override
    public Kernel descend(int size, int position, Turn turn, boolean thenLeft) {
        return NODE.bind(new FrameNodeKernel.Shape(layout.bits(), turn, thenLeft), cells, size / 2,
                at(layout.partialSums() + position / 8));
    }

    @Override
    public Kernel decide(Word word) {
        Kernel decision = WORD.bind(new FrameWordKernel.Shape(layout.bits(), word.parity()), cells, layout, word);
        return word.parity() && laneBytes == Short.BYTES
                ? new ParityTies(cells, decision, layout, word, tieScratch)
                : decision;
    }

    @Override
    public Kernel combine(int end, int done, int size) {
        return new FrameBitsKernels.Combine(
                cells, at(layout.partialSums() + end / 8), done / 8 * ROW, size / 8 * ROW);
    }

    @Override
    public Kernel decide(Quad quad) {
        Quad pattern = new Quad(quad.position() % 8, quad.data(), quad.effects(), 0);
        byte[] own = quads.computeIfAbsent(pattern, _ -> QuadConstants.of(layout.bits(), quad));
        return QUAD.bind(new QuadKernel.Shape(layout.bits(), layout.dynamic(), pattern.position() != 0),
                cells, layout, quad, own);
    }

    @Override
    public Kernel note(int leaves, int data) {
        Toll toll = Objects.requireNonNullElse(layout.toll(), new Toll(0, 0));
        return NOTE.bind(layout.toll() != null, cells, leaves, data, toll.shift(), (short) toll.cap());
    }

    @Override
    public Kernel propagate(int octet, List<Effect> effects) {
        int[] rows = effects.stream().flatMapToInt(effect ->
                IntStream.of(at(1 << effect.leaf()), at(layout.inputs() + effect.octet()), at(effect.bits())))
                .toArray();
        return new FrameBitsKernels.Propagate(
                cells, FrameRows.constantRows(layout.bits()), at(layout.inputs() + octet), rows);
    }

    @Override
    public void finish(boolean transformed, @Nullable Positions gathered) {
        unloader.finish(transformed, gathered);
    }

    @Override
    public long above(int row, int limit) {
        return above.lanes(row, limit);
    }

    @Override
    public int magnitudes(int lane, int count) {
        return loader.magnitudes(lane, count);
    }

    @Override
    public long mayBeCoarse() {
        return loader.mayBeCoarse();
    }

    @Override
    public int channel(int lane, int position) {
        return FrameRows.value(cells, LLRS + layout.length() + position, lane);
    }

    @Override
    public void words(int lane, long[] words) {
        unloader.words(lane, words);
    }

    @Override
    public BitOps bitOps() {
        return FrameRows.bitOps();
    }
}
