package io.polarlane.internal.decoder.batchlist.vector;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.TILE;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;

import io.polarlane.internal.decoder.batchlist.ShortList;
import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import java.util.Arrays;

/**
 * The memory of {@link ListLanes}. A row is one vector, with a value for each frame. A stack is one row for each of the
 * eight slots that a path may have. Live paths fill the first slots, in the order that the lockstep decoder gives them.
 *
 * <p>A slot is named by a word with its one bit set. A node's result is a stack of the slots that its survivors came in
 * with, and then a stack of partial sums for each 16 leaves. A node's LLRs are as many rows for each position as its
 * <i>width</i>: 1 before the first fork, then 4 or 8.
 */
final class ListRows {
    static final int STACK = ShortList.MAX_SIZE * WIDTH;

    /** The stacks that follow a path through a fork, as in {@link Lanes}. A free slot has the metric NEVER. */
    static final int METRIC = Buffers.START;
    static final int OTHER = METRIC + STACK;
    static final int FLIP = OTHER + STACK;
    static final int ORIGIN = FLIP + STACK;
    static final int WORD = ORIGIN + STACK;
    static final int WEAKEST_COST = WORD + STACK;
    /** This far on, those stacks have a copy for a fork to work on. */
    static final int COPY = 6 * STACK;

    /** By the slot that a path entered the node with: the magnitude of its weakest bit that has not had its turn. */
    static final int NEXT_COST = METRIC + 2 * COPY;
    /** The flip of that bit, with that of {@link #WEAKEST}. */
    static final int NEXT_FLIP = NEXT_COST + STACK;
    static final int WEAKEST = NEXT_FLIP + STACK;
    static final int SPENT = WEAKEST + STACK;
    /** Negative where the hard decisions have odd parity. */
    static final int ODD = SPENT + STACK;
    /** Each survivor's bit of {@link #SURVIVORS}. */
    static final int SOURCE = ODD + STACK;

    static final int PATHS = SOURCE + STACK;
    /** A bit for each slot's likelier branch, and in the high byte one for its other branch. */
    static final int SURVIVORS = PATHS + WIDTH;
    /** How many more branches than L are within the bounds. */
    static final int EXCESS = SURVIVORS + WIDTH;
    static final int WORST = EXCESS + WIDTH;
    /** The most that a likelier branch may have and survive, and the most that another may. */
    static final int BOUND = WORST + WIDTH;
    static final int ENTRY_BOUND = BOUND + WIDTH;
    /** −1, or 0 in a lane that has no frame or that takes a {@link ListShortcut}. */
    static final int WALKING = ENTRY_BOUND + WIDTH;
    /** The highest metric that has mattered. */
    static final int PEAK = WALKING + WIDTH;
    static final int SORTS = PEAK + WIDTH;
    /** The f and g evaluations within tiles, and the sixteens of them above. Both are unsigned. */
    static final int TILE_OPS = SORTS + WIDTH;
    static final int UPPER_OPS = TILE_OPS + WIDTH;
    /** Row i has bit i. */
    static final int BITS = UPPER_OPS + WIDTH;

    final short[] cells;
    final int listSize;
    /** The greatest width. */
    final int slots;
    /** The result of a node that is all zeros, and moves no path. */
    final int unchanged;

    private final int llrs;
    /** For each size, the result of a left child and then that of a right one. */
    private final int[] results;
    private final short[] firstRows;

    ListRows(int length, int listSize) {
        this.listSize = listSize;
        slots = slots(listSize);
        unchanged = BITS + Short.SIZE * WIDTH;
        int next = unchanged + resultSpan(length / 2);
        results = new int[2 * Integer.numberOfTrailingZeros(length) + 1];
        for (int i = 0; i < results.length; i++) {
            results[i] = next;
            next += resultSpan(1 << (i / 2));
        }
        llrs = next;
        cells = new short[llrs(length) + length * WIDTH];
        for (int bit = 0; bit < Short.SIZE; bit++) {
            Arrays.fill(cells, BITS + bit * WIDTH, BITS + (bit + 1) * WIDTH, (short) (1 << bit));
        }
        System.arraycopy(cells, BITS, cells, unchanged, STACK);
        firstRows = new short[BITS];
        Arrays.fill(firstRows, METRIC + WIDTH, OTHER + STACK, NEVER);
        Arrays.fill(firstRows, PATHS, PATHS + WIDTH, (short) 1);
    }

    static int slots(int listSize) {
        return listSize <= 4 ? 4 : 8;
    }

    /** The stacks of partial sums of a node of this size. */
    static int words(int size) {
        return Math.ceilDiv(size, TILE);
    }

    private static int resultSpan(int size) {
        return (1 + words(size)) * STACK;
    }

    /** Gives each lane one path. */
    void start(int frames) {
        System.arraycopy(firstRows, 0, cells, 0, firstRows.length);
        Arrays.fill(cells, WALKING, WALKING + frames, (short) -1);
    }

    /** The width that has room for the paths after this many data bits. */
    int width(int dataBits) {
        return dataBits == 0 ? 1 : dataBits <= 2 ? 4 : slots;
    }

    int llrs(int size) {
        return llrs + (size - 1) * slots * WIDTH;
    }

    int result(int size, int position) {
        return results[2 * Integer.numberOfTrailingZeros(size) + ((position / size) & 1)];
    }

    void copy(int from, int to, int stacks) {
        System.arraycopy(cells, from, cells, to, stacks * STACK);
    }
}
