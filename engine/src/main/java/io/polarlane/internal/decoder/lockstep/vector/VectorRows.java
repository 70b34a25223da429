package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.decoder.lockstep.kernel.Buffers.START;
import static io.polarlane.internal.simd.MinSum.MAX;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_128;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_ROW;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.SHORT_ROW;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.SPECIES_128;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.ShortVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.SADD;
import static jdk.incubator.vector.VectorOperators.SSUB;

import io.polarlane.internal.decoder.lockstep.kernel.Discards;
import io.polarlane.internal.decoder.lockstep.kernel.Rows;
import io.polarlane.internal.simd.Odds;
import io.polarlane.internal.simd.ScOfEight;
import io.polarlane.internal.simd.vector.Shapes;
import io.polarlane.internal.simd.vector.VectorOdds;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;

/** The row kernels on vectors. A row of 16 is half of a 512-bit vector, so there it has code of its own. */
enum VectorRows implements Rows {
    INSTANCE;

    private static final Class<? extends IntVector> EXACT_PAIRS =
            Shapes.exact(SHORT_ROW.withLanes(int.class), IntVector.class);

    @Override
    public void f(short[] llrs, int from, short[] child, int to, int half) {
        if (half < WIDTH) {
            ShortVector a = EXACT_ROW.cast(fromArray(SHORT_ROW, llrs, from));
            ShortVector b = fromArray(SHORT_ROW, llrs, from + half);
            a.min(b).max(a.max(b).neg()).intoArray(child, to);
            return;
        }
        for (int j = 0; j < half; j += WIDTH) {
            ShortVector a = EXACT.cast(fromArray(SHORTS, llrs, from + j));
            ShortVector b = fromArray(SHORTS, llrs, from + half + j);
            a.min(b).max(a.max(b).neg()).intoArray(child, to + j);
        }
    }

    @Override
    public void g(short[] llrs, int from, short[] child, int to, int half, long sums) {
        if (WIDTH == 8) {
            gBySigns(llrs, from, child, to, half, sums);
            return;
        }
        if (half < WIDTH) {
            ShortVector a = fromArray(SHORT_ROW, llrs, from);
            ShortVector b = EXACT_ROW.cast(fromArray(SHORT_ROW, llrs, from + half));
            ShortVector difference = b.lanewise(SSUB, a).max((short) -MAX);
            b.lanewise(SADD, a).max((short) -MAX).blend(difference, VectorMask.fromLong(SHORT_ROW, sums))
                    .intoArray(child, to);
            return;
        }
        for (int j = 0; j < Math.min(half, 64); j += WIDTH) {
            ShortVector a = fromArray(SHORTS, llrs, from + j);
            ShortVector b = EXACT.cast(fromArray(SHORTS, llrs, from + half + j));
            VectorMask<Short> ones;
            if (WIDTH == 32) {
                ones = VectorMask.fromLong(SHORTS, sums >>> j);
            } else {
                ShortVector laneBits = EXACT.cast(fromArray(SHORTS, Columns.LANE_BITS, 0));
                ones = laneBits.and((short) (sums >>> j)).compare(EQ, laneBits);
            }
            b.lanewise(SADD, a).blend(b.lanewise(SSUB, a), ones).max((short) -MAX).intoArray(child, to + j);
        }
    }

    /** Eight lanes have few enough patterns of signs to look up, which saves five operations of eight. */
    private static void gBySigns(short[] llrs, int from, short[] child, int to, int half, long sums) {
        for (int j = 0; j < Math.min(half, 64); j += WIDTH) {
            EXACT.cast(fromArray(SHORTS, Columns.SIGNS, 8 * ((int) (sums >>> j) & 0xFF)))
                    .mul(fromArray(SHORTS, llrs, from + j)).lanewise(SADD, fromArray(SHORTS, llrs, from + half + j))
                    .max((short) -MAX).intoArray(child, to + j);
        }
    }

    @Override
    public int penalty(short[] llrs, int from, int size) {
        IntVector sum = EXACT_ROW.cast(zero(SHORT_ROW)).reinterpretAsInts();
        for (int j = 0; j < size; j += SHORT_ROW.length()) {
            ShortVector wrong = EXACT_ROW.cast(fromArray(SHORT_ROW, llrs, from + j)).neg().max((short) 0);
            IntVector pairs = EXACT_PAIRS.cast(wrong.reinterpretAsInts());
            sum = pairs.and(0xFFFF).add(pairs.lanewise(LSHR, 16)).add(sum);
        }
        return EXACT_PAIRS.cast(sum).reduceLanes(ADD);
    }

    @Override
    public long signs(short[] llrs, int from, int size) {
        if (size < WIDTH) {
            return EXACT_ROW.cast(fromArray(SHORT_ROW, llrs, from)).lt((short) 0).toLong();
        }
        long signs = 0;
        for (int j = 0; j < Math.min(size, 64); j += WIDTH) {
            signs |= EXACT.cast(fromArray(SHORTS, llrs, from + j)).lt((short) 0).toLong() << j;
        }
        return signs;
    }

    @Override
    public boolean allAbove(short[] llrs, int from, int size, int limit) {
        if (size < WIDTH) {
            return !EXACT_ROW.cast(fromArray(SHORT_ROW, llrs, from)).abs().compare(LE, (short) limit).anyTrue();
        }
        ShortVector weakest = EXACT.cast(fromArray(SHORTS, llrs, from)).abs();
        for (int j = WIDTH; j < size; j += WIDTH) {
            weakest = EXACT.cast(fromArray(SHORTS, llrs, from + j)).abs().min(weakest);
        }
        return !EXACT.cast(weakest).compare(LE, (short) limit).anyTrue();
    }

    @Override
    public int decodeAlone(short[] llrs, int data, int cut, ScOfEight scOfEight) {
        int left = 0;
        if ((data & 0xFF) != 0 || !scOfEight.plain) {
            ShortVector a = EXACT_128.cast(fromArray(SPECIES_128, llrs, START));
            ShortVector b = fromArray(SPECIES_128, llrs, START + ScOfEight.SIZE);
            a.min(b).max(a.max(b).neg()).intoArray(scOfEight.llrs, 0);
            left = scOfEight.decode(data & 0xFF, cut);
            if (left < 0) {
                return -1;
            }
        }
        int right = decodeRightHalf(llrs, left, data >>> 8, cut, scOfEight);
        return right < 0 ? -1 : (left ^ right) | (right << 8);
    }

    @Override
    public Odds newOdds(int length) {
        return length < VectorOdds.LANES ? new Odds(length) : new VectorOdds(length);
    }

    @Override
    public Discards newDiscards(int listSize) {
        return new VectorDiscards(listSize);
    }

    /** A rate-1 or parity half with no close call never leaves the vector. */
    private static int decodeRightHalf(short[] llrs, int left, int data, int cut, ScOfEight scOfEight) {
        ShortVector a = fromArray(SPECIES_128, llrs, START);
        ShortVector b = EXACT_128.cast(fromArray(SPECIES_128, llrs, START + ScOfEight.SIZE));
        ShortVector sum = b.lanewise(SADD, a).max((short) -MAX);
        ShortVector difference = b.lanewise(SSUB, a).max((short) -MAX);
        // Both outcomes are ready before the left half is decided, so the choice costs two cycles.
        if (data >= ScOfEight.PARITY && scOfEight.plain) {
            int parity = ~data & 1;
            // A zero is left to the scalar code, which settles such ties for both sides.
            short limit = (short) Math.max(cut >> parity, 0);
            int hard = (int) ((sum.lt((short) 0).toLong() & ~left) | (difference.lt((short) 0).toLong() & left));
            long close = (sum.abs().compare(LE, limit).toLong() & ~left)
                    | (difference.abs().compare(LE, limit).toLong() & left);
            if ((close | (Integer.bitCount(hard) & parity)) == 0) {
                return hard;
            }
        }
        if (WIDTH == 32) {
            sum.blend(difference, VectorMask.fromLong(SPECIES_128, left)).intoArray(scOfEight.llrs, 0);
        } else {
            ShortVector laneBits = EXACT_128.cast(fromArray(SPECIES_128, Columns.LANE_BITS, 0));
            sum.blend(difference, laneBits.and((short) left).compare(EQ, laneBits)).intoArray(scOfEight.llrs, 0);
        }
        return scOfEight.decode(data, cut);
    }
}
