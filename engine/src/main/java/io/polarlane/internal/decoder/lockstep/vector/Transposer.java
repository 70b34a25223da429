package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_INTS;
import static io.polarlane.internal.simd.vector.Shapes.INTS;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;

/**
 * Turns rows of 16 LLRs, one for each path of a column, into 16 vectors with a path on each lane.
 *
 * <p>Each butterfly swaps one bit of the position with one bit of the path. They work on ints, which every instruction
 * set shuffles in one step.
 */
final class Transposer {
    /** Up to this many paths lie in the first four vectors of a row, so that {@link #few} can take them. */
    static final int FEW = WIDTH > 8 ? WIDTH / 4 : 0;

    /** For each quarter of the positions, where those vectors have each path after the first pass. */
    private static final short[] QUARTERS = new short[4 * WIDTH];
    private static final int[] INT_LANES = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    private static final IntVector NEIGHBOUR = IntVector.fromArray(INTS, INT_LANES, 0).lanewise(XOR, 1);
    /** A 512-bit vector starts with two paths, so the butterflies leave the even paths in its low half. */
    private static final short[] INTERLEAVE = new short[32];
    /** From one path's LLRs to those of the next path that lies in another vector. */
    private static final int STEP = Math.max(WIDTH, 16);

    static {
        for (int i = 0; i < QUARTERS.length; i++) {
            int path = i % (WIDTH / 4);
            QUARTERS[i] = (short) (4 * (i / WIDTH) + (WIDTH == 32 ? 16 * (path % 2) + path / 2 : path));
        }
        for (int lane = 0; lane < INTERLEAVE.length; lane++) {
            INTERLEAVE[lane] = (short) (16 * (lane % 2) + lane / 2);
        }
    }

    private Transposer() {}

    /** Both passes, for at most {@link #FEW} paths. */
    static void few(short[] llrs, int from, short[] cells, int to) {
        lowBits(llrs, from, cells, to);
        ShortVector first = EXACT.cast(fromArray(SHORTS, QUARTERS, 0));
        ShortVector second = EXACT.cast(fromArray(SHORTS, QUARTERS, WIDTH));
        ShortVector third = EXACT.cast(fromArray(SHORTS, QUARTERS, 2 * WIDTH));
        ShortVector fourth = EXACT.cast(fromArray(SHORTS, QUARTERS, 3 * WIDTH));
        for (int i = 0; i < 4 * WIDTH; i += WIDTH) {
            ShortVector mixed = fromArray(SHORTS, cells, to + i);
            fourth.selectFrom(mixed).intoArray(cells, to + i + 12 * WIDTH);
            first.selectFrom(mixed).intoArray(cells, to + i);
            second.selectFrom(mixed).intoArray(cells, to + i + 4 * WIDTH);
            third.selectFrom(mixed).intoArray(cells, to + i + 8 * WIDTH);
        }
    }

    /** The first pass, over the groups of four vectors that hold a live path. */
    static void firstPass(short[] llrs, int from, int paths, short[] cells, int to) {
        int end = (16 * Math.min(paths, WIDTH) + 4 * STEP - 1) & (-4 * STEP);
        int i = 0;
        do {
            for (int half = 0; half < STEP; half += WIDTH) {
                lowBits(llrs, from + i + half, cells, to + i * WIDTH / STEP + 8 * half);
            }
            i += 4 * STEP;
        } while (i != end);
    }

    /** The second pass, in place. */
    static void secondPass(short[] cells, int at) {
        for (int i = 0; i < 4 * WIDTH; i += WIDTH) {
            if (WIDTH == 8) {
                thirdBit(cells, at + i);
                thirdBit(cells, at + i + 64);
            } else {
                highBits(cells, at + i);
            }
        }
    }

    /** In two parts, since C2 inlines no more than 325 bytes. */
    private static void lowBits(short[] llrs, int from, short[] cells, int to) {
        lowBits(llrs, from, false, cells, to);
        lowBits(llrs, from, true, cells, to + WIDTH);
    }

    private static void lowBits(short[] llrs, int from, boolean odd, short[] cells, int to) {
        IntVector d = EXACT_INTS.cast(EXACT.cast(fromArray(SHORTS, llrs, from + 3 * STEP)).reinterpretAsInts());
        IntVector a = EXACT_INTS.cast(EXACT.cast(fromArray(SHORTS, llrs, from)).reinterpretAsInts());
        IntVector b = EXACT_INTS.cast(EXACT.cast(fromArray(SHORTS, llrs, from + STEP)).reinterpretAsInts());
        IntVector c = EXACT_INTS.cast(EXACT.cast(fromArray(SHORTS, llrs, from + 2 * STEP)).reinterpretAsInts());
        IntVector ab = odd ? b.and(0xFFFF0000).or(a.lanewise(LSHR, 16)) : a.and(0xFFFF).or(b.lanewise(LSHL, 16));
        IntVector cd = odd ? d.and(0xFFFF0000).or(c.lanewise(LSHR, 16)) : c.and(0xFFFF).or(d.lanewise(LSHL, 16));
        VectorMask<Integer> upper = NEIGHBOUR.and(1).eq(0);
        EXACT.cast(ab.blend(NEIGHBOUR.selectFrom(cd), upper).reinterpretAsShorts()).intoArray(cells, to);
        EXACT.cast(NEIGHBOUR.selectFrom(ab).blend(cd, upper).reinterpretAsShorts()).intoArray(cells, to + 2 * WIDTH);
    }

    private static void thirdBit(short[] cells, int at) {
        IntVector a = EXACT_INTS.cast(EXACT.cast(fromArray(SHORTS, cells, at)).reinterpretAsInts());
        IntVector b = EXACT_INTS.cast(EXACT.cast(fromArray(SHORTS, cells, at + 4 * WIDTH)).reinterpretAsInts());
        IntVector lanes = EXACT_INTS.cast(IntVector.fromArray(INTS, INT_LANES, 0));
        IntVector partner = lanes.lanewise(XOR, 2);
        VectorMask<Integer> upper = lanes.and(2).compare(NE, 0);
        EXACT.cast(a.blend(partner.selectFrom(b), upper).reinterpretAsShorts()).intoArray(cells, at);
        EXACT.cast(partner.selectFrom(a).blend(b, upper).reinterpretAsShorts()).intoArray(cells, at + 4 * WIDTH);
    }

    private static void highBits(short[] cells, int at) {
        IntVector a = EXACT_INTS.cast(EXACT.cast(fromArray(SHORTS, cells, at)).reinterpretAsInts());
        IntVector b = EXACT_INTS.cast(EXACT.cast(fromArray(SHORTS, cells, at + 4 * WIDTH)).reinterpretAsInts());
        IntVector c = EXACT_INTS.cast(EXACT.cast(fromArray(SHORTS, cells, at + 8 * WIDTH)).reinterpretAsInts());
        IntVector d = EXACT_INTS.cast(EXACT.cast(fromArray(SHORTS, cells, at + 12 * WIDTH)).reinterpretAsInts());
        IntVector lanes = EXACT_INTS.cast(IntVector.fromArray(INTS, INT_LANES, 0));
        IntVector near = lanes.lanewise(XOR, 2);
        VectorMask<Integer> nearUpper = lanes.and(2).compare(NE, 0);
        IntVector lowAb = a.blend(near.selectFrom(b), nearUpper);
        IntVector highAb = near.selectFrom(a).blend(b, nearUpper);
        IntVector lowCd = c.blend(near.selectFrom(d), nearUpper);
        IntVector highCd = near.selectFrom(c).blend(d, nearUpper);
        IntVector far = lanes.lanewise(XOR, 4);
        VectorMask<Integer> farUpper = lanes.and(4).compare(NE, 0);
        ShortVector first = lowAb.blend(far.selectFrom(lowCd), farUpper).reinterpretAsShorts();
        ShortVector second = highAb.blend(far.selectFrom(highCd), farUpper).reinterpretAsShorts();
        ShortVector third = far.selectFrom(lowAb).blend(lowCd, farUpper).reinterpretAsShorts();
        ShortVector fourth = far.selectFrom(highAb).blend(highCd, farUpper).reinterpretAsShorts();
        if (WIDTH == 32) {
            ShortVector interleave = EXACT.cast(fromArray(SHORTS, INTERLEAVE, 0));
            first = interleave.selectFrom(first);
            second = interleave.selectFrom(second);
            third = interleave.selectFrom(third);
            fourth = interleave.selectFrom(fourth);
        }
        EXACT.cast(first).intoArray(cells, at);
        EXACT.cast(second).intoArray(cells, at + 4 * WIDTH);
        EXACT.cast(third).intoArray(cells, at + 8 * WIDTH);
        EXACT.cast(fourth).intoArray(cells, at + 12 * WIDTH);
    }
}
