package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.BYTES;
import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.FrameRows.at;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.SADD;
import static jdk.incubator.vector.VectorOperators.SSUB;

import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes.Turn;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import io.polarlane.internal.simd.vector.FrameRows;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.Vector;
import jdk.incubator.vector.VectorSpecies;

/** {@link FrameLanes#descend}, eight rows at a time. */
final class FrameNodeKernel extends Kernel {
    record Shape(int bits, Turn turn, boolean thenLeft) {}

    private static final Shape SHAPE = Template.shape(MethodHandles.lookup(), Shape.class);
    private static final Turn TURN = SHAPE.turn();
    private static final boolean THEN_LEFT = SHAPE.thenLeft();
    private static final boolean WIDE = SHAPE.bits() == Short.SIZE;
    private static final VectorSpecies<Number> LANES = FrameRows.lanes(SHAPE.bits());
    private static final Class<? extends Vector<Number>> LANE = LANES.vectorType();
    private static final byte[] CONSTANTS = FrameRows.constantRows(SHAPE.bits());
    private static final Vector<Number> FLOOR = LANES.broadcast(WIDE ? -Short.MAX_VALUE : 0);
    private static final Vector<Number> ZERO = LANES.zero();
    private static final int SINGLE_BITS = at(FrameRows.SINGLE_BITS);
    private static final int LLRS = at(FrameLanes.LLRS);

    private final byte[] cells;
    private final int span;
    private final int sums;

    /**
     * Binds a step.
     *
     * @param size of the child; its parent's halves follow its own rows
     * @param sums where the partial sums of the parent's left child start
     */
    FrameNodeKernel(byte[] cells, int size, int sums) {
        this.cells = cells;
        span = size * ROW;
        this.sums = sums;
    }

    @Override
    protected int run(int unused) {
        byte[] rows = cells;
        // C2 would load a constant of bytes again after each store.
        Vector<Number> zero = LANE.cast(ZERO.add(ZERO));
        int half = span >> 1;
        int to = LLRS + span;
        int end = to + (THEN_LEFT ? half : span);
        int octet = sums;
        do {
            Vector<Number> low = ZERO;
            Vector<Number> high = ZERO;
            if (TURN == Turn.RIGHT) {
                low = EXACT_BYTES.cast(fromArray(BYTES, rows, octet)).reinterpretShape(LANES, 0);
                if (THEN_LEFT) {
                    high = EXACT_BYTES.cast(fromArray(BYTES, rows, octet + (half >> 3))).reinterpretShape(LANES, 0);
                }
            }
            int first = to + span;
            int second = to + half;
            int third = first + span;
            for (int i = 0; i < 8 * ROW; i += ROW) {
                Vector<Number> bit = ZERO;
                Vector<Number> a = EXACT_BYTES.cast(fromArray(BYTES, rows, first + i)).reinterpretShape(LANES, 0);
                Vector<Number> b =
                        LANE.cast(EXACT_BYTES.cast(fromArray(BYTES, rows, third + i)).reinterpretShape(LANES, 0));
                Vector<Number> x =
                        TURN == Turn.LEFT ? b.min(a).max(zero.lanewise(SSUB, b.max(a))) : b.lanewise(SADD, a);
                if (TURN == Turn.RIGHT) {
                    ByteVector constant = EXACT_BYTES.cast(fromArray(BYTES, CONSTANTS, SINGLE_BITS + i));
                    bit = LANE.cast(constant.reinterpretShape(LANES, 0));
                    x = b.lanewise(SSUB, a).blend(x, bit.lanewise(AND, low).eq(zero));
                }
                x = WIDE && TURN != Turn.LEFT ? x.max(FLOOR) : x;
                if (THEN_LEFT) {
                    a = EXACT_BYTES.cast(fromArray(BYTES, rows, first + half + i)).reinterpretShape(LANES, 0);
                    ByteVector last = EXACT_BYTES.cast(fromArray(BYTES, rows, third + half + i));
                    b = LANE.cast(last.reinterpretShape(LANES, 0));
                    Vector<Number> y =
                            TURN == Turn.LEFT ? b.min(a).max(zero.lanewise(SSUB, b.max(a))) : b.lanewise(SADD, a);
                    if (TURN == Turn.RIGHT) {
                        y = b.lanewise(SSUB, a).blend(y, bit.lanewise(AND, high).eq(zero));
                    }
                    y = WIDE && TURN != Turn.LEFT ? y.max(FLOOR) : y;
                    EXACT_BYTES.cast(y.reinterpretAsBytes()).intoArray(rows, second + i);
                    EXACT_BYTES.cast(x.min(y).max(zero.lanewise(SSUB, x.max(y))).reinterpretAsBytes())
                            .intoArray(rows, to - half + i);
                }
                EXACT_BYTES.cast(x.reinterpretAsBytes()).intoArray(rows, to + i);
            }
            octet += ROW;
            to += 8 * ROW;
        } while (to != end);
        return 0;
    }
}
