package io.polarlane.internal.simd.vector;

import static io.polarlane.internal.simd.vector.FrameRows.BYTES;
import static io.polarlane.internal.simd.vector.FrameRows.LONGS;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_LONGS;
import static jdk.incubator.vector.LongVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.Positions;
import io.polarlane.internal.simd.Kernel;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** The way from a codeword to its payload on AVX-512, for one thread. */
public final class WideBitOps implements BitOps {
    private static final int WORDS = 8;
    /** For each of three steps, the word that each word takes in, or 8 for none. */
    private static final long[] PARTNERS = {1, 8, 3, 8, 5, 8, 7, 8, 2, 3, 8, 8, 6, 7, 8, 8, 4, 5, 6, 7, 8, 8, 8, 8};
    private static final byte[] NO_BITS = {};

    private final Kernel transform = new Transform();
    private final Kernel unpack = new Unpack();
    private long[] words = {};
    private byte[] bits = NO_BITS;
    private int offset;

    @Override
    public void transform(long[] codeword, int length) {
        if (length < Long.SIZE * WORDS) {
            Bits.transform(codeword, length);
        } else {
            words = codeword;
            Kernel.call(transform, Bits.words(length));
        }
    }

    /** Every CPU with AVX-512 has a quick {@code pext}. Some with AVX2 take hundreds of cycles for it. */
    @Override
    public void gather(Positions positions, long[] from, long[] to) {
        positions.gather(from, to, true);
    }

    @Override
    public void unpack(long[] data, int count, byte[] payload, int payloadOffset) {
        if (count < Long.SIZE) {
            Bits.unpack(data, count, payload, payloadOffset);
        } else {
            words = data;
            bits = payload;
            offset = payloadOffset;
            Kernel.call(unpack, count);
            bits = NO_BITS;
        }
    }

    private final class Transform extends Kernel {
        @Override
        protected int run(int count) {
            for (int i = 0; i != count; i += WORDS) {
                LongVector x = EXACT_LONGS.cast(fromArray(LONGS, words, i));
                x = x.lanewise(XOR, x.lanewise(LSHR, 1).and(0x5555555555555555L));
                x = x.lanewise(XOR, x.lanewise(LSHR, 2).and(0x3333333333333333L));
                x = x.lanewise(XOR, x.lanewise(LSHR, 4).and(0x0F0F0F0F0F0F0F0FL));
                x = x.lanewise(XOR, x.lanewise(LSHR, 8).and(0x00FF00FF00FF00FFL));
                x = x.lanewise(XOR, x.lanewise(LSHR, 16).and(0x0000FFFF0000FFFFL));
                x = x.lanewise(XOR, x.lanewise(LSHR, 32));
                for (int step = 0; step < PARTNERS.length; step += WORDS) {
                    LongVector partners = EXACT_LONGS.cast(fromArray(LONGS, PARTNERS, step));
                    x = EXACT_LONGS.cast(x).lanewise(XOR, partners.selectFrom(x, LongVector.zero(LONGS)));
                }
                EXACT_LONGS.cast(x).intoArray(words, i);
            }
            for (int half = WORDS; half < count; half <<= 1) {
                for (int i = 0; i < count; i = (i + half + WORDS) & ~half) {
                    EXACT_LONGS.cast(fromArray(LONGS, words, i)).lanewise(XOR, fromArray(LONGS, words, i + half))
                            .intoArray(words, i);
                }
            }
            return 0;
        }
    }

    private final class Unpack extends Kernel {
        @Override
        protected int run(int count) {
            long[] from = words;
            byte[] to = bits;
            int whole = count >>> 6;
            for (int word = 0, at = offset; word != whole; word++, at += Long.SIZE) {
                spread(from[word], to, at);
            }
            if ((count & 63) != 0) {
                // The last 64 bits overlap those before them.
                spread((from[whole - 1] >>> count) | (from[whole] << -count), to, offset + count - Long.SIZE);
            }
            return 0;
        }

        private static void spread(long word, byte[] to, int at) {
            EXACT_BYTES.cast(ByteVector.zero(BYTES)).blend((byte) 1, VectorMask.fromLong(BYTES, word))
                    .intoArray(to, at);
        }
    }
}
