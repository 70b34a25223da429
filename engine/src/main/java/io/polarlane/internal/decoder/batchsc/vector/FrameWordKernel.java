package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.BYTES;
import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.FrameRows.at;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.SADD;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import io.polarlane.internal.simd.vector.FrameRows;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.Vector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** {@link FrameLanes#decide(FrameLanes.Word)}. It returns 1 if a parity node of 16-bit lanes has two best words. */
final class FrameWordKernel extends Kernel {
    record Shape(int bits, boolean parity) {}

    private static final Shape SHAPE = Template.shape(MethodHandles.lookup(), Shape.class);
    private static final boolean PARITY = SHAPE.parity();
    private static final boolean WIDE = SHAPE.bits() == Short.SIZE;
    private static final VectorSpecies<Number> LANES = FrameRows.lanes(SHAPE.bits());
    private static final Class<? extends Vector<Number>> LANE = LANES.vectorType();
    private static final byte[] CONSTANTS = FrameRows.constantRows(SHAPE.bits());
    private static final Vector<Number> ZERO = LANES.zero();
    private static final Vector<Number> ONE = LANES.broadcast(1);
    private static final Vector<Number> MAX = LANES.broadcast(WIDE ? Short.MAX_VALUE : Byte.MAX_VALUE);
    private static final Vector<Number> FLOOR = MAX.neg();
    private static final int SINGLE_BITS = at(FrameRows.SINGLE_BITS);

    private final byte[] cells;
    private final int node;
    private final int sums;
    private final int end;
    private final int leaves;

    FrameWordKernel(byte[] cells, FrameLanes.Layout layout, FrameLanes.Word word) {
        this.cells = cells;
        node = at(FrameLanes.LLRS + word.size());
        sums = at(layout.partialSums() + word.position() / 8);
        end = sums + word.size() / 8 * ROW;
        leaves = at(FrameLanes.LEAVES + word.slot());
    }

    @Override
    protected int run(int unused) {
        byte[] rows = cells;
        // A loop would box a vector that starts as a constant object, so these are worked out.
        Vector<Number> none = LANE.cast(ONE.sub(ONE));
        Vector<Number> least = MAX.add(none);
        Vector<Number> second = least;
        Vector<Number> signs = none;
        // The weakest bit, as its octet's distance from the last one, and its bit there.
        Vector<Number> distance = none.sub(ONE);
        Vector<Number> weakest = ONE.add(none);
        int from = node;
        int octet = sums;
        do {
            Vector<Number> word = none;
            Vector<Number> before = least;
            for (int i = 0; i < 8 * ROW; i += ROW) {
                Vector<Number> llr =
                        LANE.cast(EXACT_BYTES.cast(fromArray(BYTES, rows, from + i)).reinterpretShape(LANES, 0));
                Vector<Number> bit =
                        EXACT_BYTES.cast(fromArray(BYTES, CONSTANTS, SINGLE_BITS + i)).reinterpretShape(LANES, 0);
                word = LANE.cast(word).add(bit, llr.lt(ZERO));
                if (WIDE || PARITY) {
                    Vector<Number> magnitude = (WIDE ? llr : llr.max(FLOOR)).abs();
                    if (PARITY) {
                        signs = llr.lanewise(XOR, signs);
                        weakest = LANE.cast(weakest).blend(bit, magnitude.lt(least));
                        second = WIDE ? magnitude.max(least).min(second) : second;
                    }
                    least = magnitude.min(least);
                }
            }
            EXACT_BYTES.cast(LANE.cast(word).reinterpretAsBytes()).intoArray(rows, octet);
            if (PARITY) {
                distance = ONE.add(distance).blend(ZERO, LANE.cast(least).lt(before));
            }
            from += 8 * ROW;
            octet += ROW;
        } while (octet != end);
        least = LANE.cast(least);
        if (!PARITY) {
            if (WIDE) {
                EXACT_BYTES.cast(least.reinterpretAsBytes()).intoArray(rows, leaves);
            }
            return 0;
        }
        VectorMask<Number> odd = LANE.cast(signs).lt(ZERO);
        Vector<Number> flip = ZERO.blend(weakest, odd);
        do {
            octet -= ROW;
            distance = LANE.cast(distance);
            ByteVector change = EXACT_BYTES.cast(ZERO.blend(flip, distance.eq(ZERO)).reinterpretAsBytes());
            change.lanewise(XOR, fromArray(BYTES, rows, octet)).intoArray(rows, octet);
            distance = distance.sub(ONE);
        } while (octet != sums);
        if (!WIDE) {
            return 0;
        }
        Vector<Number> frozen = least.blend(least.neg(), odd);
        Vector<Number> margin = frozen.lanewise(SADD, second);
        EXACT_BYTES.cast(margin.reinterpretAsBytes()).intoArray(rows, leaves + ROW);
        EXACT_BYTES.cast(frozen.reinterpretAsBytes()).intoArray(rows, leaves);
        return margin.eq(ZERO).anyTrue() ? 1 : 0;
    }
}
