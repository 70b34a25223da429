package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.BYTES;
import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_INTS;
import static io.polarlane.internal.simd.vector.Shapes.INTS;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/**
 * One or two stages of {@link RowSwaps#ofInts}. The lanes that change places are put in one vector, so that a pair of
 * rows takes one shuffle.
 */
final class IntSwapKernel extends Kernel {
    /** The first stage's pairs are this many bytes {@code apart}. */
    record Shape(int apart, boolean twoStages) {}

    private static final Shape SHAPE = Template.shape(MethodHandles.lookup(), Shape.class);
    private static final int APART = SHAPE.apart();
    private static final boolean TWO_STAGES = SHAPE.twoStages();
    /** From the first of the rows that are worked on together to the last. */
    private static final int LAST = TWO_STAGES ? 3 * APART : APART;
    private static final IntVector INT_LANES = IntVector.zero(INTS).addIndex(1);

    private final byte[] cells;
    private final int lanes;
    private final int span;

    IntSwapKernel(byte[] cells, int lanes, int span) {
        this.cells = cells;
        this.lanes = lanes;
        this.span = span;
    }

    @Override
    protected int run(int first) {
        IntVector far = INT_LANES.lanewise(XOR, 2 * lanes);
        VectorMask<Integer> nearUpper = INT_LANES.and(lanes).compare(NE, 0);
        VectorMask<Integer> farUpper = INT_LANES.and(2 * lanes).compare(NE, 0);
        IntVector near = INT_LANES.lanewise(XOR, lanes);
        for (int i = 0; i != span; i = (i + LAST + ROW) & ~LAST) {
            int at = first + i;
            int last = at + LAST;
            IntVector d = EXACT_INTS.cast(EXACT_BYTES.cast(fromArray(BYTES, cells, last)).reinterpretAsInts());
            IntVector a = EXACT_INTS.cast(EXACT_BYTES.cast(fromArray(BYTES, cells, at)).reinterpretAsInts());
            if (!TWO_STAGES) {
                IntVector moved = near.selectFrom(d.blend(a, nearUpper));
                EXACT_BYTES.cast(a.blend(moved, nearUpper).reinterpretAsBytes()).intoArray(cells, at);
                EXACT_BYTES.cast(moved.blend(d, nearUpper).reinterpretAsBytes()).intoArray(cells, last);
                continue;
            }
            IntVector b = EXACT_INTS.cast(EXACT_BYTES.cast(fromArray(BYTES, cells, at + APART)).reinterpretAsInts());
            IntVector c = EXACT_INTS.cast(EXACT_BYTES.cast(fromArray(BYTES, cells, last - APART)).reinterpretAsInts());
            IntVector ab = near.selectFrom(b.blend(a, nearUpper));
            IntVector cd = near.selectFrom(d.blend(c, nearUpper));
            IntVector lowAb = a.blend(ab, nearUpper);
            IntVector highAb = ab.blend(b, nearUpper);
            IntVector lowCd = c.blend(cd, nearUpper);
            IntVector highCd = cd.blend(d, nearUpper);
            IntVector low = far.selectFrom(lowCd.blend(lowAb, farUpper));
            IntVector high = far.selectFrom(highCd.blend(highAb, farUpper));
            EXACT_BYTES.cast(lowAb.blend(low, farUpper).reinterpretAsBytes()).intoArray(cells, at);
            EXACT_BYTES.cast(high.blend(highCd, farUpper).reinterpretAsBytes()).intoArray(cells, last);
            EXACT_BYTES.cast(highAb.blend(high, farUpper).reinterpretAsBytes()).intoArray(cells, at + APART);
            EXACT_BYTES.cast(low.blend(lowCd, farUpper).reinterpretAsBytes()).intoArray(cells, last - APART);
        }
        return 0;
    }
}
