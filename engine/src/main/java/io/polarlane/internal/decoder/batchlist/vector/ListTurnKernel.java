package io.polarlane.internal.decoder.batchlist.vector;

import static io.polarlane.internal.decoder.batchlist.vector.ListRows.BITS;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.STACK;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.TILE;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.SADD;
import static jdk.incubator.vector.VectorOperators.SSUB;

import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.MinSum;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;

/**
 * The g of {@link ListLanes}: each survivor of a left child takes its LLRs from the slot that it came in with. The
 * shape is the parent's width.
 */
final class ListTurnKernel extends Kernel {
    private static final int SOURCES = Template.shape(MethodHandles.lookup(), Integer.class);

    private final short[] cells;
    private final int from;
    private final int apart;
    private final int to;
    private final int stride;
    private final int names;
    private final int leftSums;
    private final int lastBit;

    /**
     * Binds the step for up to 16 positions, which all slots go through while they are in the first cache.
     *
     * @param word which 16
     * @param left the left child's result
     * @param width the right child's
     */
    ListTurnKernel(ListRows rows, int half, int word, int left, int width) {
        cells = rows.cells;
        from = rows.llrs(2 * half) + word * TILE * SOURCES * WIDTH;
        apart = half * SOURCES * WIDTH;
        stride = width * WIDTH;
        to = rows.llrs(half) + word * TILE * stride;
        names = left;
        leftSums = left + (1 + word) * STACK;
        lastBit = BITS + Math.min(half, TILE) * WIDTH;
    }

    @Override
    protected int run(int unused) {
        int slot = 0;
        do {
            ShortVector name = EXACT.cast(fromArray(SHORTS, cells, names + slot));
            VectorMask<Short> even = name.and((short) 0xAA).eq((short) 0);
            VectorMask<Short> lowPair = name.and((short) 0xCC).eq((short) 0);
            VectorMask<Short> lowFour = name.and((short) 0xF0).eq((short) 0);
            ShortVector sums = fromArray(SHORTS, cells, leftSums + slot);
            int first = from;
            int out = to + slot;
            int bit = BITS;
            do {
                int second = first + apart;
                ShortVector a = EXACT.cast(fromArray(SHORTS, cells, first));
                ShortVector b = EXACT.cast(fromArray(SHORTS, cells, second));
                if (SOURCES > 1) {
                    a = EXACT.cast(fromArray(SHORTS, cells, first + 3 * WIDTH))
                            .blend(fromArray(SHORTS, cells, first + 2 * WIDTH), even)
                            .blend(EXACT.cast(fromArray(SHORTS, cells, first + WIDTH)).blend(a, even), lowPair);
                    b = EXACT.cast(fromArray(SHORTS, cells, second + 3 * WIDTH))
                            .blend(fromArray(SHORTS, cells, second + 2 * WIDTH), even)
                            .blend(EXACT.cast(fromArray(SHORTS, cells, second + WIDTH)).blend(b, even), lowPair);
                }
                if (SOURCES > 4) {
                    ShortVector lastOfA = EXACT.cast(fromArray(SHORTS, cells, first + 7 * WIDTH))
                            .blend(fromArray(SHORTS, cells, first + 6 * WIDTH), even);
                    ShortVector nextOfA = EXACT.cast(fromArray(SHORTS, cells, first + 5 * WIDTH))
                            .blend(fromArray(SHORTS, cells, first + 4 * WIDTH), even);
                    a = lastOfA.blend(nextOfA, lowPair).blend(a, lowFour);
                    ShortVector lastOfB = EXACT.cast(fromArray(SHORTS, cells, second + 7 * WIDTH))
                            .blend(fromArray(SHORTS, cells, second + 6 * WIDTH), even);
                    ShortVector nextOfB = EXACT.cast(fromArray(SHORTS, cells, second + 5 * WIDTH))
                            .blend(fromArray(SHORTS, cells, second + 4 * WIDTH), even);
                    b = lastOfB.blend(nextOfB, lowPair).blend(b, lowFour);
                }
                VectorMask<Short> zeros = EXACT.cast(fromArray(SHORTS, cells, bit)).and(sums).eq((short) 0);
                b.lanewise(SSUB, a).blend(b.lanewise(SADD, a), zeros).max((short) -MinSum.MAX).intoArray(cells, out);
                first += SOURCES * WIDTH;
                out += stride;
                bit += WIDTH;
            } while (bit != lastBit);
            slot += WIDTH;
        } while (slot != stride);
        return 0;
    }
}
