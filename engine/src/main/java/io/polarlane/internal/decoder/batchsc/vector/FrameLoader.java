package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.BYTES;
import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.FrameRows.at;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_INTS;
import static io.polarlane.internal.simd.vector.Shapes.INTS;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import io.polarlane.internal.simd.FloatToFixed;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import org.jspecify.annotations.Nullable;

/**
 * Gets frames from where they lie, one after another, onto lanes. Four frames at a time go into the root's rows, side
 * by side in runs of positions, and {@link RowSwaps} then finish the transposition.
 */
public final class FrameLoader {
    private static final Template<RoundingKernel.Shape> ROUNDING =
            new Template<>(MethodHandles.lookup(), RoundingKernel.class);
    /** The rows that go through all the stages of the transposition together, while they are in the first cache. */
    private static final int CHUNK = 256;
    private static final float[] NO_FLOATS = {};
    private static final byte[] NO_BYTES = {};

    private final byte[] cells;
    private final FrameLanes.Layout layout;
    private final int root;
    private final int laneBytes;
    private final float[][] floats = new float[FrameLanes.LOADED][];
    private final int[] starts = new int[FrameLanes.LOADED];
    private final RoundingKernel.Source source = new RoundingKernel.Source(floats, starts);
    private final RowSwaps.Runs runs = new RowSwaps.Runs(NO_BYTES, starts);
    private final Kernel copying;
    private final Kernel glance;
    private final Kernel counting = new Counting();
    private final Kernel summing = new Summing();
    /** Those of the even lanes, and then those of the odd ones. */
    private final int[] magnitudes = new int[2 * INTS.length()];
    private final Kernel[] byteStages;
    /** For arrays and for native memory. Each is made when its first frames come. */
    private Kernel @Nullable [] arrayRounding;
    private Kernel @Nullable [] memoryRounding;
    private Kernel[] floatStages;
    /** The rows that frames are loaded into, and how many go through the transposition together. */
    private int first;
    private int rows;
    private int chunk;
    private @Nullable Kernel recovery;
    private boolean fromBytes;
    private boolean summed;

    public FrameLoader(byte[] cells, FrameLanes.Layout layout) {
        this.cells = cells;
        this.layout = layout;
        root = at(FrameLanes.LLRS + layout.length());
        laneBytes = layout.bits() / Byte.SIZE;
        expect(root, layout.length(), Math.min(CHUNK, layout.length()));
        copying = RowSwaps.ofBytes(runs, 1, cells, ROW, layout.length() / ROW);
        glance = new GlanceKernel(cells, root, layout.length());
        byteStages = RowSwaps.ofInts(cells, 1, INTS.length(), Integer.BYTES, chunk);
    }

    /** {@link FrameLanes#recover}. The bits sent are transposed below the root, and then moved there row by row. */
    public boolean recover(RateMatching matching) {
        int sent = matching.length();
        if (matching.repeats() || laneBytes != Short.BYTES || sent < INTS.length()) {
            return false;
        }
        expect(at(FrameLanes.LLRS), sent, VectorFrameLanes.MIN_LENGTH);
        int whole = INTS.loopBound(sent);
        int overlap = whole + INTS.length() - sent;
        recovery = new RecoveryKernel(cells, matching, bit -> first + (bit < whole ? bit : bit + overlap) * ROW, root);
        return true;
    }

    private void expect(int firstRow, int length, int together) {
        first = firstRow;
        rows = length;
        chunk = together;
        arrayRounding = null;
        memoryRounding = null;
        floatStages = RowSwaps.ofInts(cells, laneBytes, INTS.length(), laneBytes, chunk);
    }

    public boolean load(int lane, float[][] llrs, int[] offsets) {
        for (int i = 0; i < FrameLanes.LOADED; i++) {
            floats[i] = llrs[i];
            starts[i] = offsets[i];
        }
        if (arrayRounding == null) {
            arrayRounding = rounding(false);
        }
        boolean numbers = round(arrayRounding, lane);
        Arrays.fill(floats, NO_FLOATS);
        return numbers;
    }

    boolean load(int lane, MemorySegment llrs, long[] offsets) {
        source.memory = llrs;
        System.arraycopy(offsets, 0, source.memoryStarts, 0, FrameLanes.LOADED);
        if (memoryRounding == null) {
            memoryRounding = rounding(true);
        }
        boolean numbers = round(memoryRounding, lane);
        source.memory = MemorySegment.NULL;
        return numbers;
    }

    /** The last vector of floats overlaps the one before it, unless they come out even. */
    private Kernel[] rounding(boolean fromMemory) {
        RoundingKernel.Shape shape = new RoundingKernel.Shape(layout.bits(), fromMemory);
        int whole = INTS.loopBound(rows);
        Kernel most = ROUNDING.bind(shape, cells, source, 0, 0, whole);
        return whole == rows ? new Kernel[] {most} : new Kernel[] {most,
            ROUNDING.bind(shape, cells, source, rows - INTS.length(), whole, INTS.length())};
    }

    private boolean round(Kernel[] parts, int lane) {
        fromBytes = false;
        boolean numbers = true;
        for (Kernel part : parts) {
            numbers &= Kernel.call(part, first + lane * laneBytes / Integer.BYTES * ROW) == 0;
        }
        return numbers;
    }

    void load(int lane, byte[] steps, int[] offsets) {
        runs.bytes = steps;
        System.arraycopy(offsets, 0, starts, 0, starts.length);
        fromBytes = true;
        Kernel.call(copying, root + lane * ROW);
        runs.bytes = NO_BYTES;
    }

    public void finish(int frames) {
        summed = false;
        for (int row = 0; row < rows; row += chunk) {
            for (Kernel stage : fromBytes ? byteStages : floatStages) {
                Kernel.call(stage, first + row * ROW);
            }
        }
        if (recovery != null) {
            Kernel.call(recovery, 0);
        }
        if (laneBytes == Short.BYTES) {
            Kernel.call(counting, frames);
        }
    }

    /** {@link FrameLanes#magnitudes}. All lanes' are added up when the first is asked for. */
    int magnitudes(int lane, int count) {
        if (!summed) {
            Kernel.call(summing, count);
            summed = true;
        }
        return magnitudes[lane % 2 * INTS.length() + lane / 2];
    }

    /** {@link FrameLanes#mayBeCoarse}. */
    public long mayBeCoarse() {
        return Integer.toUnsignedLong(Kernel.call(glance, 0));
    }

    private final class Summing extends Kernel {
        @Override
        protected int run(int count) {
            IntVector even = IntVector.zero(INTS);
            IntVector odd = even;
            for (int i = 0; i < count * ROW; i += ROW) {
                ShortVector llr = EXACT.cast(EXACT_BYTES.cast(fromArray(BYTES, cells, root + i)).reinterpretAsShorts());
                IntVector pairs = EXACT_INTS.cast(llr.abs().reinterpretAsInts());
                even = pairs.and(0xFFFF).add(even);
                odd = pairs.lanewise(LSHR, Short.SIZE).add(odd);
            }
            EXACT_INTS.cast(even).intoArray(magnitudes, 0);
            EXACT_INTS.cast(odd).intoArray(magnitudes, INTS.length());
            return 0;
        }
    }

    /** Counts well-scaled LLRs, until each of the frames has enough. */
    private final class Counting extends Kernel {
        private static final int AT_A_TIME = 16;
        /** The offset wraps magnitudes below the range round to the top, so one signed compare tests both ends. */
        private static final short OFFSET = (short) (Short.MIN_VALUE - FloatToFixed.WELL_SCALED_FROM);
        private static final short LIMIT = (short) (OFFSET + FloatToFixed.WELL_SCALED_BELOW);

        @Override
        protected int run(int frames) {
            int counts = at(FrameLanes.WELL_SCALED);
            short enough = (short) Math.min(layout.length() / 4, Short.MAX_VALUE - AT_A_TIME);
            long wanted = (1L << frames) - 1;
            // From the end, since punctured positions come first.
            int row = root + layout.length() * ROW;
            long lacking;
            do {
                row -= AT_A_TIME * ROW;
                ShortVector count = EXACT_BYTES.cast(fromArray(BYTES, cells, counts)).reinterpretAsShorts();
                for (int i = 0; i < AT_A_TIME * ROW; i += ROW) {
                    ShortVector llr =
                            EXACT.cast(EXACT_BYTES.cast(fromArray(BYTES, cells, row + i)).reinterpretAsShorts());
                    count = EXACT.cast(ShortVector.zero(SHORTS)).blend((short) 1, llr.abs().add(OFFSET).lt(LIMIT))
                            .add(count);
                }
                ShortVector capped = EXACT.cast(ShortVector.broadcast(SHORTS, enough)).min(count);
                EXACT_BYTES.cast(capped.reinterpretAsBytes()).intoArray(cells, counts);
                lacking = capped.lt(enough).toLong() & wanted;
            } while (lacking != 0 && row != root);
            return 0;
        }
    }
}
