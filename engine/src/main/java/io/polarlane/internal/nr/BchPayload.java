package io.polarlane.internal.nr;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.PayloadMap;
import java.util.Arrays;

/** Interleaves and scrambles the 32 bits of the broadcast channel: sections 7.1.1 and 7.1.2. */
final class BchPayload implements PayloadMap {
    static final int LENGTH = 32;

    /** Table 7.1.1-1: the places of the frame number, the half frame, the last three bits, and the others. */
    private static final int[] G = {
        16, 23, 18, 17, 8, 30, 10, 6, 24, 7, 0, 5, 3, 2, 1, 4, 9, 11, 12, 13, 14, 15, 19, 20, 21, 22, 25, 26, 27, 28,
        29, 31,
    };
    /** The frame number's third and second bit from the end choose the sequence, so they stay unscrambled. */
    private static final int THIRD_LAST = G[7];
    private static final int SECOND_LAST = G[8];

    private final int[] places = new int[LENGTH];
    private final long[] sequences = new long[4];

    BchPayload(int cellId, int lmax) {
        // The message has 24 bits, and the frame number's first six follow its first.
        Arrays.setAll(places, i -> G[i == 0 ? 14 : i <= 6 ? i - 1 : i < 24 ? i + 8 : i - 18]);
        long clear = 1L << THIRD_LAST | 1L << SECOND_LAST | 1L << G[10]
                | (lmax == 64 ? 1L << G[11] | 1L << G[12] | 1L << G[13] : 0);
        int scrambled = LENGTH - Long.bitCount(clear);
        for (int v = 0; v < sequences.length; v++) {
            long[] packed = new long[1];
            Bits.pack(GoldSequence.bits(cellId, v * scrambled, scrambled), 0, scrambled, packed);
            sequences[v] = Long.expand(packed[0], ~clear);
        }
    }

    @Override
    public long forward(long payload) {
        long interleaved = 0;
        for (int i = 0; i < LENGTH; i++) {
            interleaved |= ((payload >>> i) & 1) << places[i];
        }
        return scramble(interleaved);
    }

    @Override
    public long backward(long mapped) {
        long interleaved = scramble(mapped);
        long payload = 0;
        for (int i = 0; i < LENGTH; i++) {
            payload |= ((interleaved >>> places[i]) & 1) << i;
        }
        return payload;
    }

    private long scramble(long bits) {
        return bits ^ sequences[(int) (2 * ((bits >>> THIRD_LAST) & 1) + ((bits >>> SECOND_LAST) & 1))];
    }
}
