package io.polarlane.vector;

import static io.polarlane.vector.Shapes.FLOATS;
import static io.polarlane.vector.Shapes.HALF;
import static io.polarlane.vector.Shapes.INTS;
import static io.polarlane.vector.Shapes.SHORTS;
import static io.polarlane.vector.Shapes.SHORT_ROW;
import static io.polarlane.vector.Shapes.WIDTH;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.SADD;
import static jdk.incubator.vector.VectorOperators.SSUB;

import io.polarlane.kernel.Rows;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;

/** The row kernels on vectors. */
final class VectorRows implements Rows {
    /** Adding 1.5·2^23 rounds a float to an integer, which then stands in its low bits. */
    private static final float ROUNDER = 0x1.8p23f;
    private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);
    private static final int INFINITY_BITS = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);
    private static final short[] LANE_BITS = new short[16];

    static {
        for (int lane = 0; lane < LANE_BITS.length; lane++) {
            LANE_BITS[lane] = (short) (1 << lane);
        }
    }

    @Override
    public int quantise(float[] llrs, int offset, int count, float scale, short[] steps, int to) {
        IntVector largest = IntVector.zero(INTS);
        for (int i = 0; i < count; i += FLOATS.length()) {
            IntVector rounded = FloatVector.fromArray(FLOATS, llrs, offset + i).mul(scale).add(ROUNDER)
                    .reinterpretAsInts();
            largest = largest.max(rounded.and(Integer.MAX_VALUE));
            // Positive floats order as ints do, and negative ones are negative ints, so this clips every value.
            IntVector clipped = rounded.min(ROUNDER_BITS + MAX).max(ROUNDER_BITS - MAX);
            ((ShortVector) clipped.convertShape(I2S, HALF, 0)).intoArray(steps, to + i);
        }
        return largest.compare(GT, INFINITY_BITS).anyTrue() ? -1 : countWellScaled(steps, to, count);
    }

    private static int countWellScaled(short[] steps, int from, int count) {
        int wellScaled = 0;
        for (int i = 0; i < count; i += WIDTH) {
            // The offset wraps magnitudes below the range round to the top, so one signed compare tests both ends.
            wellScaled += ShortVector.fromArray(SHORTS, steps, from + i).abs()
                    .add((short) (Short.MIN_VALUE - WELL_SCALED_FROM))
                    .lt((short) (Short.MIN_VALUE + WELL_SCALED_BELOW - WELL_SCALED_FROM)).trueCount();
        }
        return wellScaled;
    }

    @Override
    public void f(short[] llrs, int from, int to, int half, int paths) {
        if (half < WIDTH) {
            fShortRows(llrs, from, to, paths);
            return;
        }
        int end = half * paths;
        int i = 0;
        do {
            int in = from + i + (i & -half);
            ShortVector a = ShortVector.fromArray(SHORTS, llrs, in);
            ShortVector b = ShortVector.fromArray(SHORTS, llrs, in + half);
            a.min(b).max(a.max(b).neg()).intoArray(llrs, to + i);
            i += WIDTH;
        } while (i != end);
    }

    private static void fShortRows(short[] llrs, int from, int to, int paths) {
        int i = 0;
        do {
            ShortVector a = ShortVector.fromArray(SHORT_ROW, llrs, from + 2 * i);
            ShortVector b = ShortVector.fromArray(SHORT_ROW, llrs, from + 2 * i + 16);
            a.min(b).max(a.max(b).neg()).intoArray(llrs, to + i);
            i += 16;
        } while (i != 16 * paths);
    }

    @Override
    public void g(short[] llrs, int from, int to, int half, int paths, short[] laneMaps, int map, long[] partialSums,
            int sums) {
        if (half < WIDTH) {
            gShortRows(llrs, from, to, paths, laneMaps, map, partialSums, sums);
            return;
        }
        int level = Integer.numberOfTrailingZeros(half);
        int wordLevel = Math.min(level, 6);
        int end = half * paths;
        int i = 0;
        do {
            int j = i & (half - 1);
            int in = from + (laneMaps[map + (i >>> level)] << (level + 1)) + j;
            long bits = partialSums[sums + (i >>> wordLevel)] >>> j;
            ShortVector a = ShortVector.fromArray(SHORTS, llrs, in);
            ShortVector b = ShortVector.fromArray(SHORTS, llrs, in + half);
            if (WIDTH == 32) {
                b.lanewise(SADD, a).blend(b.lanewise(SSUB, a), VectorMask.fromLong(SHORTS, bits))
                        .max((short) -MAX).intoArray(llrs, to + i);
            } else {
                ShortVector laneBits = ShortVector.fromArray(SHORTS, LANE_BITS, 0);
                b.lanewise(SADD, a).blend(b.lanewise(SSUB, a), laneBits.and((short) bits).compare(EQ, laneBits))
                        .max((short) -MAX).intoArray(llrs, to + i);
            }
            i += WIDTH;
        } while (i != end);
    }

    private static void gShortRows(short[] llrs, int from, int to, int paths, short[] laneMaps, int map,
            long[] partialSums, int sums) {
        int i = 0;
        do {
            int in = from + 32 * laneMaps[map + (i >>> 4)];
            ShortVector a = ShortVector.fromArray(SHORT_ROW, llrs, in);
            ShortVector b = ShortVector.fromArray(SHORT_ROW, llrs, in + 16);
            VectorMask<Short> ones = VectorMask.fromLong(SHORT_ROW, partialSums[sums + (i >>> 4)]);
            b.lanewise(SADD, a).blend(b.lanewise(SSUB, a), ones).max((short) -MAX).intoArray(llrs, to + i);
            i += 16;
        } while (i != 16 * paths);
    }

    @Override
    public int penalty(short[] llrs, int from, int count) {
        IntVector sum = ShortVector.zero(SHORT_ROW).reinterpretAsInts();
        int j = 0;
        do {
            IntVector pairs = ShortVector.fromArray(SHORT_ROW, llrs, from + j).neg().max((short) 0).reinterpretAsInts();
            sum = sum.add(pairs.and(0xFFFF).add(pairs.lanewise(LSHR, 16)));
            j += SHORT_ROW.length();
        } while (j != count);
        return sum.reduceLanes(ADD);
    }

    @Override
    public boolean harden(short[] llrs, int from, int count, int limit, long[] partialSums, int to) {
        ShortVector weakest = ShortVector.broadcast(SHORT_ROW, MAX);
        long word = 0;
        int j = 0;
        do {
            ShortVector llr = ShortVector.fromArray(SHORT_ROW, llrs, from + j);
            weakest = weakest.min(llr.abs());
            word = (word & ((1L << j) - 1)) | (llr.lt((short) 0).toLong() << j);
            partialSums[to + (j >>> 6)] = word;
            j += SHORT_ROW.length();
        } while (j != count);
        return !weakest.compare(LE, (short) limit).anyTrue();
    }
}
