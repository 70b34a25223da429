package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.BYTES;
import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_INTS;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;

/** {@link RowSwaps#ofBytes}. */
final class ByteSwapKernel extends Kernel {
    /** The bytes from one group to the next, where it is read and where it is written. */
    record Shape(int in, int out) {}

    private static final Shape SHAPE = Template.shape(MethodHandles.lookup(), Shape.class);
    private static final int IN = SHAPE.in();
    private static final int OUT = SHAPE.out();
    private static final ByteVector PLACES = ByteVector.zero(BYTES).addIndex(1);

    private final RowSwaps.Runs runs;
    private final byte[] cells;
    private final int groups;

    ByteSwapKernel(RowSwaps.Runs runs, byte[] cells, int groups) {
        this.runs = runs;
        this.cells = cells;
        this.groups = groups;
    }

    @Override
    protected int run(int first) {
        byte[] source = runs.bytes;
        int startA = runs.starts[0];
        int startB = runs.starts[1];
        int startC = runs.starts[2];
        int startD = runs.starts[3];
        VectorMask<Byte> odd = PLACES.and((byte) 1).eq((byte) 1);
        VectorMask<Byte> upper = PLACES.and((byte) 2).eq((byte) 2);
        for (int group = 0; group < groups; group++) {
            int i = group * IN;
            ByteVector a = EXACT_BYTES.cast(fromArray(BYTES, source, startA + i));
            ByteVector b = EXACT_BYTES.cast(fromArray(BYTES, source, startB + i));
            ByteVector c = EXACT_BYTES.cast(fromArray(BYTES, source, startC + i));
            ByteVector d = EXACT_BYTES.cast(fromArray(BYTES, source, startD + i));
            ByteVector down = EXACT_INTS.cast(a.reinterpretAsInts()).lanewise(LSHR, 8).reinterpretAsBytes();
            a = a.blend(EXACT_INTS.cast(b.reinterpretAsInts()).lanewise(LSHL, 8).reinterpretAsBytes(), odd);
            b = EXACT_BYTES.cast(down).blend(b, odd);
            down = EXACT_INTS.cast(c.reinterpretAsInts()).lanewise(LSHR, 8).reinterpretAsBytes();
            c = c.blend(EXACT_INTS.cast(d.reinterpretAsInts()).lanewise(LSHL, 8).reinterpretAsBytes(), odd);
            d = EXACT_BYTES.cast(down).blend(d, odd);
            int to = first + group * OUT;
            a.blend(EXACT_INTS.cast(c.reinterpretAsInts()).lanewise(LSHL, 16).reinterpretAsBytes(), upper)
                    .intoArray(cells, to);
            b.blend(EXACT_INTS.cast(d.reinterpretAsInts()).lanewise(LSHL, 16).reinterpretAsBytes(), upper)
                    .intoArray(cells, to + ROW);
            down = EXACT_INTS.cast(a.reinterpretAsInts()).lanewise(LSHR, 16).reinterpretAsBytes();
            EXACT_BYTES.cast(down).blend(c, upper).intoArray(cells, to + 2 * ROW);
            down = EXACT_INTS.cast(b.reinterpretAsInts()).lanewise(LSHR, 16).reinterpretAsBytes();
            EXACT_BYTES.cast(down).blend(d, upper).intoArray(cells, to + 3 * ROW);
        }
        return 0;
    }
}
