package io.polarlane.vector;

import static io.polarlane.kernel.Lanes.BITS;
import static io.polarlane.kernel.Lanes.FLIP;
import static io.polarlane.kernel.Lanes.METRIC;
import static io.polarlane.kernel.Lanes.NEVER;
import static io.polarlane.kernel.Lanes.OTHER;
import static io.polarlane.kernel.Lanes.WEAKEST_COST;
import static io.polarlane.vector.Columns.IOTA;
import static io.polarlane.vector.Columns.STRIDE;
import static io.polarlane.vector.Shapes.SHORTS;
import static io.polarlane.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.SPECIES_128;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.kernel.Branches;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;

/** Moves the marked branches of a fork onto the lowest lanes. */
final class Compactor {
    /** The set bits of each byte, in rising order. {@code compress} would do, but few CPUs have it for shorts. */
    private static final short[] SET_BITS = new short[256 * 8];

    static {
        for (int mask = 0; mask < 256; mask++) {
            int next = 8 * mask;
            for (int rest = mask; rest != 0; rest &= rest - 1) {
                SET_BITS[next++] = (short) Integer.numberOfTrailingZeros(rest);
            }
        }
    }

    /** The lane that each survivor comes from. */
    private final short[] laneMap;

    Compactor(int listSize) {
        laneMap = new short[listSize + 2 * WIDTH];
    }

    /** Compacts from the columns at {@code from} into those at {@code to}. They may coincide if one column is live. */
    void compact(short[] cells, int from, int to, int paths, Branches branches, int rows) {
        listLanes(branches.likelier, paths, 0);
        listLanes(branches.others, paths, branches.likelierCount);
        int survivors = branches.count();
        int column = to;
        int lane = 0;
        do {
            if (paths <= WIDTH) {
                permute(cells, from, column, lane, rows * WIDTH);
            } else {
                gather(cells, from, column, lane, survivors - lane, rows * WIDTH);
            }
            takeOtherBranches(cells, column, branches.likelierCount - lane, survivors - lane);
            column += STRIDE;
            lane += WIDTH;
        } while (lane < survivors);
    }

    private void listLanes(long[] marks, int paths, int start) {
        int next = start;
        int lane = 0;
        int end = (paths + WIDTH - 1) & -WIDTH;
        do {
            int mask = (int) (marks[lane >>> 6] >>> lane) & 0xFF;
            ShortVector.fromArray(SPECIES_128, SET_BITS, 8 * mask).add((short) lane).intoArray(laneMap, next);
            next += Integer.bitCount(mask);
            lane += 8;
        } while (lane != end);
    }

    private void permute(short[] cells, int from, int to, int lane, int span) {
        ShortVector map = ShortVector.fromArray(SHORTS, laneMap, lane);
        int i = 0;
        do {
            map.selectFrom(ShortVector.fromArray(SHORTS, cells, from + i)).intoArray(cells, to + i);
            i += WIDTH;
        } while (i != span);
    }

    /** Fills a column from just the columns that it draws on. The lane map rises, so all columns take linear time. */
    private void gather(short[] cells, int from, int to, int lane, int live, int span) {
        permute(cells, from + Columns.offset(laneMap[lane] & -WIDTH), to, lane, span);
        ShortVector map = ShortVector.fromArray(SHORTS, laneMap, lane);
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
                ShortVector moved = map.selectFrom(ShortVector.fromArray(SHORTS, cells, in + i));
                ShortVector.fromArray(SHORTS, cells, to + i).blend(moved, drawn).intoArray(cells, to + i);
                i += WIDTH;
            } while (i != span);
        }
    }

    private static void takeOtherBranches(short[] cells, int column, int firstOther, int firstSpare) {
        ShortVector lanes = ShortVector.fromArray(SHORTS, IOTA, 0);
        VectorMask<Short> other = lanes.compare(GE, (short) firstOther);
        ShortVector.fromArray(SHORTS, cells, column + METRIC * WIDTH)
                .blend(ShortVector.fromArray(SHORTS, cells, column + OTHER * WIDTH), other)
                .blend(NEVER, lanes.compare(GE, (short) firstSpare)).intoArray(cells, column + METRIC * WIDTH);
        ShortVector bits = ShortVector.fromArray(SHORTS, cells, column + BITS * WIDTH);
        bits.blend(bits.lanewise(XOR, ShortVector.fromArray(SHORTS, cells, column + FLIP * WIDTH)), other)
                .intoArray(cells, column + BITS * WIDTH);
        ShortVector cost = ShortVector.fromArray(SHORTS, cells, column + WEAKEST_COST * WIDTH);
        cost.blend(cost.neg(), other).intoArray(cells, column + WEAKEST_COST * WIDTH);
    }
}
