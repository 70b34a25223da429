package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.BYTES;
import static io.polarlane.internal.simd.vector.FrameRows.LONGS;
import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.FrameRows.at;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_LONGS;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.Positions;
import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import io.polarlane.internal.simd.Kernel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Objects;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import org.jspecify.annotations.Nullable;

/**
 * Gets each lane's bits back out. Each eight rows of partial sums are transposed into longs, one for each lane. The
 * transform, and gathering the data bits, then take one operation for all the longs of a row.
 */
final class FrameUnloader {
    /** The bytes from a lane's word to its next. */
    private static final int WORD = Long.BYTES * ROW;

    private final byte[] cells;
    private final int laneBytes;
    /** From row to row of a word. The high bytes of wide lanes make rows of zeros, which are skipped. */
    private final int step;
    private final int sums;
    private final int span;
    /** Where gathered words go: among the LLRs below the root, which are spent. */
    private final int spare;
    private final Kernel bytesToInts;
    private final Kernel intsToLongs;
    private final Kernel transform = new Transform();
    private final Kernel gather = new Gather();
    private final LongBuffer asLongs;
    /** A copy of the finished rows, since C2 often leaves a view's accessor as a call. */
    private final long[] result;
    private @Nullable Positions positions;
    private int resultWords;

    FrameUnloader(byte[] cells, FrameLanes.Layout layout) {
        this.cells = cells;
        laneBytes = layout.bits() / Byte.SIZE;
        step = laneBytes * ROW;
        sums = at(layout.partialSums());
        span = layout.octets() * ROW;
        spare = at(FrameLanes.LLRS);
        RowSwaps.Runs fourRows = new RowSwaps.Runs(cells, sums, sums + ROW, sums + 2 * ROW, sums + 3 * ROW);
        bytesToInts = RowSwaps.ofBytes(fourRows, 4, cells, 4, layout.octets() / 4);
        intsToLongs = RowSwaps.ofInts(cells, 1, 2, Integer.BYTES, layout.octets())[0];
        asLongs = ByteBuffer.wrap(cells).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
        result = new long[span / Long.BYTES];
    }

    void finish(boolean transformed, @Nullable Positions gathered) {
        Kernel.call(bytesToInts, sums);
        Kernel.call(intsToLongs, sums);
        positions = gathered;
        if (transformed) {
            Kernel.call(transform, 0);
        }
        if (gathered != null) {
            Kernel.call(gather, 0);
        }
        resultWords = gathered == null ? span / WORD : Bits.words(gathered.count());
        asLongs.get((gathered == null ? sums : spare) / Long.BYTES, result, 0, resultWords * ROW);
    }

    void words(int lane, long[] words) {
        int place = lane * laneBytes;
        int first = (place & (Long.BYTES - 1)) * (ROW / Long.BYTES) + (place >>> 3);
        for (int word = 0; word != resultWords; word++) {
            words[word] = result[first + word * ROW];
        }
    }

    private final class Transform extends Kernel {
        @Override
        protected int run(int unused) {
            byte[] rows = cells;
            int first = sums;
            for (int i = 0; i != span; i += step) {
                LongVector x =
                        EXACT_LONGS.cast(EXACT_BYTES.cast(fromArray(BYTES, rows, first + i)).reinterpretAsLongs());
                x = x.lanewise(XOR, x.lanewise(LSHR, 1).and(0x5555555555555555L));
                x = x.lanewise(XOR, x.lanewise(LSHR, 2).and(0x3333333333333333L));
                x = x.lanewise(XOR, x.lanewise(LSHR, 4).and(0x0F0F0F0F0F0F0F0FL));
                x = x.lanewise(XOR, x.lanewise(LSHR, 8).and(0x00FF00FF00FF00FFL));
                x = x.lanewise(XOR, x.lanewise(LSHR, 16).and(0x0000FFFF0000FFFFL));
                EXACT_BYTES.cast(x.lanewise(XOR, x.lanewise(LSHR, 32)).reinterpretAsBytes()).intoArray(rows, first + i);
            }
            int half = WORD;
            // Two levels at a time, and then the odd one.
            for (; 2 * half < span; half *= 4) {
                for (int i = 0; i != span; i = (i + 3 * half + step) & ~(3 * half)) {
                    ByteVector d = EXACT_BYTES.cast(fromArray(BYTES, rows, first + i + 3 * half));
                    ByteVector c = d.lanewise(XOR, fromArray(BYTES, rows, first + i + 2 * half));
                    ByteVector b = EXACT_BYTES.cast(fromArray(BYTES, rows, first + i + half));
                    b.lanewise(XOR, fromArray(BYTES, rows, first + i)).lanewise(XOR, c).intoArray(rows, first + i);
                    b.lanewise(XOR, d).intoArray(rows, first + i + half);
                    c.intoArray(rows, first + i + 2 * half);
                }
            }
            for (int i = first; i != first + span - half; i += step) {
                EXACT_BYTES.cast(fromArray(BYTES, rows, i)).lanewise(XOR, fromArray(BYTES, rows, i + half))
                        .intoArray(rows, i);
            }
            return 0;
        }
    }

    /** As {@link Positions#gather} does. */
    private final class Gather extends Kernel {
        @Override
        protected int run(int unused) {
            Positions members = Objects.requireNonNull(positions);
            byte[] rows = cells;
            int filled = 0;
            for (int word = 0; word * WORD != span; word++) {
                long mask = members.word(word);
                if (mask == 0) {
                    continue;
                }
                LongVector first = LongVector.broadcast(LONGS, members.moves(word, 0));
                LongVector second = LongVector.broadcast(LONGS, members.moves(word, 1));
                LongVector third = LongVector.broadcast(LONGS, members.moves(word, 2));
                LongVector fourth = LongVector.broadcast(LONGS, members.moves(word, 3));
                LongVector fifth = LongVector.broadcast(LONGS, members.moves(word, 4));
                LongVector sixth = LongVector.broadcast(LONGS, members.moves(word, 5));
                int from = sums + word * WORD;
                int to = spare + (filled >>> 6) * WORD;
                for (int end = from + WORD; from != end; from += step, to += step) {
                    LongVector x =
                            EXACT_LONGS.cast(EXACT_BYTES.cast(fromArray(BYTES, rows, from)).reinterpretAsLongs());
                    x = x.and(mask);
                    x = x.lanewise(XOR, x.and(first)).or(x.and(first).lanewise(LSHR, 1));
                    x = x.lanewise(XOR, x.and(second)).or(x.and(second).lanewise(LSHR, 2));
                    x = x.lanewise(XOR, x.and(third)).or(x.and(third).lanewise(LSHR, 4));
                    x = x.lanewise(XOR, x.and(fourth)).or(x.and(fourth).lanewise(LSHR, 8));
                    x = x.lanewise(XOR, x.and(fifth)).or(x.and(fifth).lanewise(LSHR, 16));
                    x = x.lanewise(XOR, x.and(sixth)).or(x.and(sixth).lanewise(LSHR, 32));
                    LongVector before =
                            EXACT_LONGS.cast(EXACT_BYTES.cast(fromArray(BYTES, rows, to)).reinterpretAsLongs());
                    EXACT_BYTES.cast(before.and((1L << filled) - 1).or(x.lanewise(LSHL, filled)).reinterpretAsBytes())
                            .intoArray(rows, to);
                    EXACT_BYTES.cast(x.lanewise(LSHR, 1).lanewise(LSHR, ~filled).reinterpretAsBytes())
                            .intoArray(rows, to + WORD);
                }
                filled += Long.bitCount(mask);
            }
            return 0;
        }
    }
}
