package io.polarlane.internal.simd.vector;

import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.FrameRows.at;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_INTS;
import static io.polarlane.internal.simd.vector.Shapes.INTS;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.Bits;
import io.polarlane.internal.simd.Kernel;
import jdk.incubator.vector.IntVector;

/** Spreads packed bits over bytes on vectors of up to 256 bits, for one thread. */
final class NarrowBitOps extends Kernel implements BitOps {
    /** Where each int's four bits start. */
    private static final IntVector SHIFTS = IntVector.zero(INTS).addIndex(4);
    private static final byte[] NO_BITS = {};

    /** Through a field, so that C2 does not know the class and inline the call. */
    private final Kernel self = this;
    private long[] words = {};
    private byte[] bits = NO_BITS;
    private int offset;

    @Override
    public void unpack(long[] data, int count, byte[] payload, int payloadOffset) {
        if (count < ROW) {
            Bits.unpack(data, count, payload, payloadOffset);
        } else {
            words = data;
            bits = payload;
            offset = payloadOffset;
            call(self, count);
            bits = NO_BITS;
        }
    }

    @Override
    protected int run(int count) {
        long[] from = words;
        byte[] to = bits;
        int whole = count >>> 6;
        int at = offset;
        for (int word = 0; word != whole; word++) {
            long rest = from[word];
            for (int i = 0; i < Long.SIZE; i += ROW) {
                spread((int) (rest >>> i), to, at + i);
            }
            at += Long.SIZE;
        }
        for (int i = count & -Long.SIZE; i < count; i += ROW) {
            // The last bits overlap those before them, unless the count is a multiple of a row.
            int first = Math.min(i, count - ROW);
            long word = from[first >>> 6] >>> first;
            if ((first & 63) + ROW > 64) {
                word |= from[whole] << -first;
            }
            spread((int) word, to, offset + first);
        }
        return 0;
    }

    private static void spread(int word, byte[] to, int at) {
        IntVector nibbles = EXACT_INTS.cast(IntVector.broadcast(INTS, word)).lanewise(LSHR, SHIFTS).and(0xF);
        EXACT_BYTES.cast(nibbles.mul(0x00204081).and(0x01010101).reinterpretAsBytes()).intoArray(to, at);
    }
}
