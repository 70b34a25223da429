package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.BYTES;
import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.simd.Coarseness;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Levels;
import io.polarlane.internal.simd.MinSum;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;

/**
 * Counts the distinct magnitudes among the first few LLRs that {@link Coarseness} samples, which clears nearly every
 * frame of fine LLRs. It returns a mask of the lanes that are left.
 */
final class GlanceKernel extends Kernel {
    private static final int GLANCED = 8;

    private final byte[] cells;
    private final int[] rows = new int[GLANCED];
    /** A row for each magnitude so far, after one of those that do not count. */
    private final short[] seen = new short[(GLANCED + 1) * WIDTH];

    GlanceKernel(byte[] cells, int root, int length) {
        this.cells = cells;
        Arrays.setAll(rows, i -> root + Coarseness.position(i, length) * ROW);
        Arrays.fill(seen, 0, WIDTH, MinSum.MAX);
    }

    @Override
    protected int run(int unused) {
        ShortVector distinct = EXACT.cast(ShortVector.fromArray(SHORTS, seen, 0)).sub(MinSum.MAX);
        for (int i = 0; i != GLANCED; i++) {
            ByteVector row = EXACT_BYTES.cast(ByteVector.fromArray(BYTES, cells, rows[i]));
            ShortVector magnitude = EXACT.cast(row.reinterpretAsShorts()).abs();
            ShortVector isNew = magnitude.min((short) 1);
            int earlier = 0;
            do {
                isNew = EXACT.cast(ShortVector.fromArray(SHORTS, seen, earlier)).lanewise(XOR, magnitude).min(isNew);
                earlier += WIDTH;
            } while (earlier != (i + 1) * WIDTH);
            magnitude.intoArray(seen, earlier);
            distinct = EXACT.cast(isNew).add(distinct);
        }
        return (int) EXACT.cast(distinct).lt((short) (Levels.MOST + 1)).toLong();
    }
}
