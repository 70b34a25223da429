package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.FLIP;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.METRIC;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.OTHER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.PARTIAL_SUMS;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.WEAKEST_COST;
import static io.polarlane.internal.decoder.lockstep.vector.Columns.IOTA;
import static io.polarlane.internal.decoder.lockstep.vector.Columns.STRIDE;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_128;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.SPECIES_128;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.decoder.lockstep.kernel.Branches;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;

/**
 * {@link Lanes#compact}: moves the marked branches onto the lowest lanes. The shape is the
 * number of groups of eight lanes before the fork, or 0 for any. A shape of one or two columns must keep its survivors
 * there: with more ways of moving them it would outgrow what C2 inlines. It takes the number of rows, and returns that
 * of the survivors.
 */
final class CompactKernel extends Kernel {
    private static final int EIGHTS = Template.shape(MethodHandles.lookup(), Integer.class);
    private static final boolean IN_ONE_COLUMN = EIGHTS > 0 && 8 * EIGHTS <= WIDTH;
    private static final boolean IN_TWO_COLUMNS = 8 * EIGHTS == 2 * WIDTH;

    private final LaneMemory work;

    CompactKernel(LaneMemory work) {
        this.work = work;
    }

    @Override
    protected int run(int rows) {
        Branches branches = work.survivors;
        short[] cells = work.cells;
        short[] laneMap = work.laneMap;
        int eights = EIGHTS > 0 ? EIGHTS : (work.buffers.paths + 7) >>> 3;
        listLanes(branches.likelier, eights, laneMap, 0);
        listLanes(branches.others, eights, laneMap, branches.likelierCount);
        int survivors = branches.count();
        int from = work.start;
        if (IN_TWO_COLUMNS) {
            permuteTwoInPlace(cells, from, laneMap, work.buffers.paths, rows * WIDTH);
            takeOtherBranches(cells, from, branches.likelierCount, survivors);
            takeOtherBranches(cells, from + STRIDE, branches.likelierCount - WIDTH, survivors - WIDTH);
            return survivors;
        }
        // Rows move four at a time.
        int span = ((rows + 3) & -4) * WIDTH;
        if (IN_ONE_COLUMN) {
            permuteInPlace(cells, from, laneMap, span);
            takeOtherBranches(cells, from, branches.likelierCount, survivors);
            return survivors;
        }
        int column = work.bothSets - from;
        work.start = column;
        int lane = 0;
        do {
            gather(cells, from, column, laneMap, lane, survivors - lane, span);
            takeOtherBranches(cells, column, branches.likelierCount - lane, survivors - lane);
            column += STRIDE;
            lane += WIDTH;
        } while (lane < survivors);
        return survivors;
    }

    private static void permuteInPlace(short[] cells, int column, short[] laneMap, int span) {
        ShortVector map = EXACT.cast(fromArray(SHORTS, laneMap, 0));
        int at = column;
        do {
            map.selectFrom(fromArray(SHORTS, cells, at + 3 * WIDTH)).intoArray(cells, at + 3 * WIDTH);
            map.selectFrom(fromArray(SHORTS, cells, at)).intoArray(cells, at);
            map.selectFrom(fromArray(SHORTS, cells, at + WIDTH)).intoArray(cells, at + WIDTH);
            map.selectFrom(fromArray(SHORTS, cells, at + 2 * WIDTH)).intoArray(cells, at + 2 * WIDTH);
            at += 4 * WIDTH;
        } while (at != column + span);
    }

    private static void listLanes(long[] marks, int eights, short[] laneMap, int start) {
        int next = start;
        for (int eight = 0; eight < eights; eight++) {
            int mask = (int) (marks[eight >>> 3] >>> (8 * eight)) & 0xFF;
            EXACT_128.cast(fromArray(SPECIES_128, Columns.SET_BITS, 8 * mask)).add((short) (8 * eight))
                    .intoArray(laneMap, next);
            next += Integer.bitCount(mask);
        }
    }

    private static void permute(short[] cells, int from, int to, short[] laneMap, int lane, int span) {
        ShortVector map = EXACT.cast(fromArray(SHORTS, laneMap, lane));
        int i = 0;
        do {
            ShortVector second = fromArray(SHORTS, cells, from + i + WIDTH);
            map.selectFrom(fromArray(SHORTS, cells, from + i)).intoArray(cells, to + i);
            map.selectFrom(second).intoArray(cells, to + i + WIDTH);
            i += 2 * WIDTH;
        } while (i != span);
    }

    /** A column nearly always draws on both, so finding out which it needs would cost more than it saves. */
    private static void permuteTwoInPlace(short[] cells, int column, short[] laneMap, int paths, int span) {
        // A spare lane must copy a path too, since stale rows could offer a branch that is cheaper than NEVER.
        ShortVector first = EXACT.cast(fromArray(SHORTS, laneMap, 0)).min((short) (paths - 1));
        ShortVector second = EXACT.cast(fromArray(SHORTS, laneMap, WIDTH)).min((short) (paths - 1));
        VectorMask<Short> firstIsFar = first.compare(GE, (short) WIDTH);
        VectorMask<Short> secondIsFar = second.compare(GE, (short) WIDTH);
        // A counted loop, since any other would save both masks in each round, for its safepoint.
        for (int at = column; at < column + span; at += WIDTH) {
            ShortVector near = fromArray(SHORTS, cells, at);
            ShortVector far = fromArray(SHORTS, cells, at + STRIDE);
            first.selectFrom(near).blend(first.selectFrom(far), firstIsFar).intoArray(cells, at);
            second.selectFrom(near).blend(second.selectFrom(far), secondIsFar).intoArray(cells, at + STRIDE);
        }
    }

    /** Fills a column from just the columns that it draws on. The lane map rises, so all columns take linear time. */
    private static void gather(short[] cells, int from, int to, short[] laneMap, int lane, int live, int span) {
        permute(cells, from + Columns.offset(laneMap[lane] & -WIDTH), to, laneMap, lane, span);
        ShortVector map = EXACT.cast(fromArray(SHORTS, laneMap, lane));
        ShortVector sources = map.and((short) -WIDTH);
        long missing = ((1L << Math.min(live, WIDTH)) - 1)
                & ~sources.compare(EQ, (short) (laneMap[lane] & -WIDTH)).toLong();
        while (missing != 0) {
            int source = laneMap[lane + Long.numberOfTrailingZeros(missing)] & -WIDTH;
            VectorMask<Short> drawn = sources.compare(EQ, (short) source);
            missing &= ~drawn.toLong();
            int in = from + Columns.offset(source);
            int i = 0;
            do {
                ShortVector first = map.selectFrom(fromArray(SHORTS, cells, in + i));
                ShortVector second = map.selectFrom(fromArray(SHORTS, cells, in + i + WIDTH));
                EXACT.cast(fromArray(SHORTS, cells, to + i)).blend(first, drawn).intoArray(cells, to + i);
                EXACT.cast(fromArray(SHORTS, cells, to + i + WIDTH)).blend(second, drawn)
                        .intoArray(cells, to + i + WIDTH);
                i += 2 * WIDTH;
            } while (i != span);
        }
    }

    private static void takeOtherBranches(short[] cells, int column, int firstOther, int firstSpare) {
        ShortVector lanes = EXACT.cast(fromArray(SHORTS, IOTA, 0));
        VectorMask<Short> other = lanes.compare(GE, (short) firstOther);
        EXACT.cast(fromArray(SHORTS, cells, column + METRIC * WIDTH))
                .blend(fromArray(SHORTS, cells, column + OTHER * WIDTH), other)
                .blend(NEVER, lanes.compare(GE, (short) firstSpare)).intoArray(cells, column + METRIC * WIDTH);
        ShortVector bits = EXACT.cast(fromArray(SHORTS, cells, column + PARTIAL_SUMS * WIDTH));
        bits.blend(bits.lanewise(XOR, fromArray(SHORTS, cells, column + FLIP * WIDTH)), other)
                .intoArray(cells, column + PARTIAL_SUMS * WIDTH);
        ShortVector cost = EXACT.cast(fromArray(SHORTS, cells, column + WEAKEST_COST * WIDTH));
        cost.blend(cost.neg(), other).intoArray(cells, column + WEAKEST_COST * WIDTH);
    }
}
