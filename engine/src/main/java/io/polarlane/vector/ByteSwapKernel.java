package io.polarlane.vector;

import static io.polarlane.vector.FrameRows.BYTES;
import static io.polarlane.vector.FrameRows.ROW;
import static io.polarlane.vector.Shapes.EXACT_BYTES;
import static io.polarlane.vector.Shapes.EXACT_INTS;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.kernel.Kernel;
import io.polarlane.kernel.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.IntVector;

/** {@link RowSwaps#ofBytes}. */
final class ByteSwapKernel extends Kernel {
    /** The bytes from one group to the next, where it is read and where it is written. */
    record Shape(int in, int out) {}

    private static final Shape SHAPE = Template.shape(MethodHandles.lookup(), Shape.class);
    private static final int IN = SHAPE.in();
    private static final int OUT = SHAPE.out();
    private static final int EVEN_BYTES = 0x00FF00FF;
    private static final int EVEN_SHORTS = 0x0000FFFF;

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
        for (int group = 0; group < groups; group++) {
            int i = group * IN;
            IntVector a = EXACT_INTS.cast(EXACT_BYTES.cast(fromArray(BYTES, source, startA + i)).reinterpretAsInts());
            IntVector b = EXACT_INTS.cast(EXACT_BYTES.cast(fromArray(BYTES, source, startB + i)).reinterpretAsInts());
            IntVector c = EXACT_INTS.cast(EXACT_BYTES.cast(fromArray(BYTES, source, startC + i)).reinterpretAsInts());
            IntVector d = EXACT_INTS.cast(EXACT_BYTES.cast(fromArray(BYTES, source, startD + i)).reinterpretAsInts());
            // Each pair exchanges the bits in which it differs.
            IntVector ab = a.lanewise(LSHR, 8).lanewise(XOR, b).and(EVEN_BYTES);
            IntVector cd = c.lanewise(LSHR, 8).lanewise(XOR, d).and(EVEN_BYTES);
            a = a.lanewise(XOR, ab.lanewise(LSHL, 8));
            b = b.lanewise(XOR, ab);
            c = c.lanewise(XOR, cd.lanewise(LSHL, 8));
            d = d.lanewise(XOR, cd);
            IntVector ac = a.lanewise(LSHR, 16).lanewise(XOR, c).and(EVEN_SHORTS);
            IntVector bd = b.lanewise(LSHR, 16).lanewise(XOR, d).and(EVEN_SHORTS);
            int to = first + group * OUT;
            EXACT_BYTES.cast(a.lanewise(XOR, ac.lanewise(LSHL, 16)).reinterpretAsBytes()).intoArray(cells, to);
            EXACT_BYTES.cast(d.lanewise(XOR, bd).reinterpretAsBytes()).intoArray(cells, to + 3 * ROW);
            EXACT_BYTES.cast(b.lanewise(XOR, bd.lanewise(LSHL, 16)).reinterpretAsBytes()).intoArray(cells, to + ROW);
            EXACT_BYTES.cast(c.lanewise(XOR, ac).reinterpretAsBytes()).intoArray(cells, to + 2 * ROW);
        }
        return 0;
    }
}
