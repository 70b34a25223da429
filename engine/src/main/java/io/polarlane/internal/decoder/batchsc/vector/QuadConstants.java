package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.FrameRows.at;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;

/**
 * What a {@link QuadKernel} knows of its leaves, as rows with one value in every lane. Each constant is where the first
 * leaf's row starts, and the other three follow it.
 */
final class QuadConstants {
    /** The leaf is 1 if its LLR is below this, which that of a frozen leaf never is. */
    static final int THRESHOLD = at(0);
    /** What a 1 adds to the octet's partial sums. */
    static final int SPREAD = at(4);
    /** The leaf's own bit in its octet. */
    static final int BIT = at(8);
    /** What a 1 adds to the octet's inputs. */
    static final int EFFECT = at(12);
    /** One row: the sign bit in a parity node, where the lockstep decoder takes two hard decisions; else 0. */
    static final int HARD_PAIR = at(16);

    private QuadConstants() {}

    static byte[] of(int bits, FrameLanes.Quad quad) {
        byte[] rows = new byte[HARD_PAIR + ROW];
        for (int i = 0; i < 4; i++) {
            int bit = 1 << (quad.position() % 8 + i);
            fill(rows, THRESHOLD + i * ROW, bits, ((quad.data() >> i) & 1) != 0 ? 0 : -1 << (bits - 1));
            fill(rows, SPREAD + i * ROW, bits, (int) Bits.transform(bit));
            fill(rows, BIT + i * ROW, bits, bit);
            fill(rows, EFFECT + i * ROW, bits, (quad.effects() >> (Byte.SIZE * i)) & 0xFF);
        }
        fill(rows, HARD_PAIR, bits, quad.data() == 0b1110 ? Short.MIN_VALUE : 0);
        return rows;
    }

    private static void fill(byte[] rows, int start, int bits, int value) {
        for (int i = 0; i < ROW; i++) {
            rows[start + i] = (byte) (value >> (Byte.SIZE * i % bits));
        }
    }
}
