package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static jdk.incubator.vector.ByteVector.fromArray;

import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import io.polarlane.internal.simd.vector.Shapes;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The stage of {@link RowSwaps#ofInts} that moves halves of rows, which needs no shuffle. The shape is the bytes from a
 * pair's first row to its second.
 */
final class HalfSwapKernel extends Kernel {
    private static final int APART = Template.shape(MethodHandles.lookup(), Integer.class);
    private static final VectorSpecies<Byte> HALF = Shapes.HALF.withLanes(byte.class);
    private static final Class<? extends ByteVector> EXACT = Shapes.exact(HALF, ByteVector.class);

    private final byte[] cells;
    private final int span;

    HalfSwapKernel(byte[] cells, int span) {
        this.cells = cells;
        this.span = span;
    }

    @Override
    protected int run(int first) {
        for (int pairs = first; pairs != first + span; pairs += 2 * APART) {
            for (int i = 0; i < APART; i += ROW) {
                ByteVector lower = EXACT.cast(fromArray(HALF, cells, pairs + i + APART));
                EXACT.cast(fromArray(HALF, cells, pairs + i + ROW / 2)).intoArray(cells, pairs + i + APART);
                lower.intoArray(cells, pairs + i + ROW / 2);
            }
        }
        return 0;
    }
}
