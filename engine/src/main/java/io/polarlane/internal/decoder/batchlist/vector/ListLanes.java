package io.polarlane.internal.decoder.batchlist.vector;

import static io.polarlane.internal.decoder.batchlist.vector.ListRows.METRIC;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.PATHS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.PEAK;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.SORTS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.STACK;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.TILE_OPS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.UPPER_OPS;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.TILE;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.decoder.batchlist.ShortList;
import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import io.polarlane.internal.decoder.batchsc.vector.FrameLoader;
import io.polarlane.internal.decoder.batchsc.vector.VectorFrameLanes;
import io.polarlane.internal.pipeline.stage.LaneDecoder;
import io.polarlane.internal.simd.Coarseness;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.vector.FrameRows;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;

/**
 * A short list for each of a group of frames, with a frame on each lane and a row for each path. No step looks across
 * lanes, so a fork takes blends where the lockstep decoder takes shuffles, masks and branches.
 *
 * <p>It gives that decoder's lists and counts. Its metrics are never rebased, so it hands back a frame whose metrics
 * grow large, as it does one that needs rescaling or a wider gap.
 */
public final class ListLanes implements LaneDecoder {
    /** Beyond this, the LLRs of the paths outgrow the second cache, and a decoder a megabyte. */
    private static final int MOST_BYTES = 256 << 10;
    /** With this share of the slots in use, the lockstep decoder takes as long. Measured on AVX2: 0.32 to 0.38. */
    private static final double BREAK_EVEN = 0.4;
    private static final int SLOT_BITS = 3;

    private final MotherCode code;
    private final ListRows rows;
    private final ListFork fork;
    private final ListTree tree;
    private final FrameLoader loader;
    /** The loader's rows. */
    private final ShortBuffer loaded;
    private final Coarseness coarseness;
    private final int stepsPerNat;
    private final int sums;
    private final BitOps bitOps = FrameRows.bitOps();
    private final long[] codeword;
    /** The open lane's metrics and slots, in rising order once they are {@link #sorted}. */
    private final int[] keys = new int[ShortList.MAX_SIZE];
    private long suspect;
    private long needWiderGap;
    private boolean transforms;
    private boolean gathers;
    private int open;
    private int best;
    private boolean sorted;

    public ListLanes(ShortList list) {
        code = list.code();
        rows = new ListRows(code.length(), list.size());
        fork = new ListFork(rows);
        tree = new ListTree(list, rows, fork);
        FrameLanes.Layout layout = new FrameLanes.Layout(code.length(), Short.SIZE, false, null);
        byte[] cells = new byte[FrameRows.at(layout.partialSums())];
        loader = new FrameLoader(cells, layout);
        loaded = ByteBuffer.wrap(cells).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        stepsPerNat = layout.stepsPerNat();
        int root = FrameLanes.LLRS + code.length();
        coarseness = new Coarseness(
                (lane, position) -> FrameRows.value(cells, root + position, lane), code.length(), list.coarseNats());
        sums = rows.result(code.length(), 0) + STACK;
        codeword = new long[Bits.words(code.length())];
    }

    public static boolean takes(ShortList list) {
        int length = list.code().length();
        return length >= VectorFrameLanes.MIN_LENGTH && list.code().data().count() > 0
                && (long) length * ListRows.slots(list.size()) * Math.max(FrameRows.ROW, 32) <= MOST_BYTES;
    }

    @Override
    public int lanes() {
        return WIDTH;
    }

    @Override
    public int fewest() {
        return WIDTH / 2;
    }

    @Override
    public long breakEven() {
        return (long) (BREAK_EVEN * tree.work);
    }

    @Override
    public boolean recover(RateMatching matching) {
        return loader.recover(matching);
    }

    @Override
    public void load(int lane, float[][] llrs, int[] offsets) {
        long mine = ((1L << LOADED) - 1) << lane;
        suspect = loader.load(lane, llrs, offsets) ? suspect & ~mine : suspect | mine;
    }

    @Override
    public void decode(int frames, boolean transformed, boolean gathered) {
        transforms = transformed;
        gathers = gathered;
        rows.start(frames);
        // A row of zeros, from which the loader counts.
        loaded.put(place(FrameLanes.WELL_SCALED), rows.cells, SORTS, WIDTH);
        loader.finish(frames);
        int length = code.length();
        loaded.get(place(FrameLanes.LLRS + length), rows.cells, rows.llrs(length), length * WIDTH);
        Kernel.call(tree.root, 0);
        Kernel.call(fork.bounds, 0);
        needWiderGap = 0;
        long doubtful = coarseness.isOn() ? loader.mayBeCoarse() & (-1L >>> -frames) : 0;
        for (; doubtful != 0; doubtful &= doubtful - 1) {
            if (coarseness.test(Long.numberOfTrailingZeros(doubtful)) && coarseness.widening(stepsPerNat) > 1) {
                needWiderGap |= Long.lowestOneBit(doubtful);
            }
        }
    }

    private static int place(int loadersRow) {
        return FrameRows.at(loadersRow) / Short.BYTES;
    }

    @Override
    public long alone() {
        long alone = suspect | needWiderGap;
        for (int lane = 0; lane < WIDTH; lane++) {
            boolean sure = rows.cells[PEAK + lane] < ShortList.SAFE_METRIC
                    && loaded.get(place(FrameLanes.WELL_SCALED) + lane) >= code.length() / 4;
            alone |= sure ? 0 : 1L << lane;
        }
        return alone;
    }

    @Override
    public int open(int lane) {
        open = lane;
        sorted = false;
        best = Integer.MAX_VALUE;
        for (int slot = 0; slot < keys.length; slot++) {
            keys[slot] = (rows.cells[METRIC + slot * WIDTH + lane] << SLOT_BITS) | slot;
            best = Math.min(best, keys[slot]);
        }
        return rows.cells[PATHS + lane];
    }

    @Override
    public void words(int rank, long[] words) {
        if (rank > 0 && !sorted) {
            Arrays.sort(keys);
            sorted = true;
        }
        long[] whole = gathers ? codeword : words;
        short[] cells = rows.cells;
        int at = sums + ((rank == 0 ? best : keys[rank]) & ((1 << SLOT_BITS) - 1)) * WIDTH + open;
        for (int word = 0; word < codeword.length; word++, at += 4 * STACK) {
            whole[word] = (cells[at] & 0xFFFFL) | ((cells[at + STACK] & 0xFFFFL) << 16)
                    | ((cells[at + 2 * STACK] & 0xFFFFL) << 32) | ((long) cells[at + 3 * STACK] << 48);
        }
        if (transforms) {
            bitOps.transform(whole, code.length());
        }
        if (gathers) {
            bitOps.gather(code.data(), whole, words);
        }
    }

    @Override
    public int sorts() {
        return count(SORTS);
    }

    @Override
    public int fgOps() {
        return count(TILE_OPS) + TILE * count(UPPER_OPS);
    }

    private int count(int row) {
        return Short.toUnsignedInt(rows.cells[row + open]);
    }

    @Override
    public BitOps bitOps() {
        return bitOps;
    }
}
