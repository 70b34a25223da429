package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.decoder.batchsc.vector.QuadConstants.BIT;
import static io.polarlane.internal.decoder.batchsc.vector.QuadConstants.EFFECT;
import static io.polarlane.internal.decoder.batchsc.vector.QuadConstants.HARD_PAIR;
import static io.polarlane.internal.decoder.batchsc.vector.QuadConstants.SPREAD;
import static io.polarlane.internal.decoder.batchsc.vector.QuadConstants.THRESHOLD;
import static io.polarlane.internal.simd.vector.FrameRows.BYTES;
import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.FrameRows.at;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.SADD;
import static jdk.incubator.vector.VectorOperators.SSUB;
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

/**
 * {@link FrameLanes#decide}: four leaves in registers. One code serves every pattern of frozen leaves, since each copy
 * of it would take its own time to be compiled.
 */
final class QuadKernel extends Kernel {
    record Shape(int bits, boolean dynamic, boolean right) {}

    private static final Shape SHAPE = Template.shape(MethodHandles.lookup(), Shape.class);
    private static final boolean DYNAMIC = SHAPE.dynamic();
    private static final boolean WIDE = SHAPE.bits() == Short.SIZE;
    private static final VectorSpecies<Number> LANES = FrameRows.lanes(SHAPE.bits());
    private static final Class<? extends Vector<Number>> LANE = LANES.vectorType();
    private static final Vector<Number> FLOOR = LANES.broadcast(WIDE ? -Short.MAX_VALUE : Byte.MIN_VALUE);
    private static final Vector<Number> ZERO = LANES.zero();
    private static final boolean RIGHT = SHAPE.right();
    private static final byte[] CONSTANTS = FrameRows.constantRows(SHAPE.bits());
    private static final int SINGLE_BITS = at(FrameRows.SINGLE_BITS);
    private static final int NODE = at(FrameLanes.LLRS + 4);

    private final byte[] cells;
    /** Its {@link QuadConstants}. */
    private final byte[] own;
    private final int sums;
    private final int inputs;
    private final int leaves;

    QuadKernel(byte[] cells, FrameLanes.Layout layout, FrameLanes.Quad quad, byte[] constants) {
        this.cells = cells;
        own = constants;
        sums = at(layout.partialSums() + quad.position() / 8);
        inputs = at(layout.inputs() + quad.position() / 8);
        leaves = at(FrameLanes.LEAVES + quad.slot());
    }

    @Override
    protected int run(int unused) {
        descend(cells, sums);
        Vector<Number> d =
                LANE.cast(EXACT_BYTES.cast(fromArray(BYTES, cells, NODE + 3 * ROW)).reinterpretShape(LANES, 0));
        Vector<Number> c =
                LANE.cast(EXACT_BYTES.cast(fromArray(BYTES, cells, NODE + 2 * ROW)).reinterpretShape(LANES, 0));
        Vector<Number> b = LANE.cast(EXACT_BYTES.cast(fromArray(BYTES, cells, NODE + ROW)).reinterpretShape(LANES, 0));
        Vector<Number> a = LANE.cast(EXACT_BYTES.cast(fromArray(BYTES, cells, NODE)).reinterpretShape(LANES, 0));
        Vector<Number> known = ZERO;
        if (DYNAMIC) {
            known = LANE.cast(EXACT_BYTES.cast(fromArray(BYTES, cells, inputs)).reinterpretShape(LANES, 0));
        }
        Vector<Number> x = a.min(c).max(ZERO.lanewise(SSUB, a.max(c)));
        Vector<Number> y = b.min(d).max(ZERO.lanewise(SSUB, b.max(d)));
        Vector<Number> llr0 = x.min(y).max(ZERO.lanewise(SSUB, x.max(y)));
        ByteVector row = EXACT_BYTES.cast(fromArray(BYTES, own, THRESHOLD));
        VectorMask<Number> u0 = llr0.lt(row.reinterpretShape(LANES, 0));
        if (DYNAMIC) {
            row = EXACT_BYTES.cast(fromArray(BYTES, own, BIT));
            u0 = u0.or(known.lanewise(AND, row.reinterpretShape(LANES, 0)).compare(NE, ZERO));
            row = EXACT_BYTES.cast(fromArray(BYTES, own, EFFECT));
            known = known.lanewise(XOR, row.reinterpretShape(LANES, 0), u0);
        }
        Vector<Number> llr1 = y.lanewise(SADD, x).blend(y.lanewise(SSUB, x), u0).max(FLOOR);
        row = EXACT_BYTES.cast(fromArray(BYTES, own, THRESHOLD + ROW));
        VectorMask<Number> u1 = llr1.lt(row.reinterpretShape(LANES, 0));
        if (DYNAMIC) {
            row = EXACT_BYTES.cast(fromArray(BYTES, own, BIT + ROW));
            u1 = u1.or(known.lanewise(AND, row.reinterpretShape(LANES, 0)).compare(NE, ZERO));
            row = EXACT_BYTES.cast(fromArray(BYTES, own, EFFECT + ROW));
            known = known.lanewise(XOR, row.reinterpretShape(LANES, 0), u1);
        }
        Vector<Number> p = c.lanewise(SADD, a).blend(c.lanewise(SSUB, a), u0.xor(u1)).max(FLOOR);
        Vector<Number> q = d.lanewise(SADD, b).blend(d.lanewise(SSUB, b), u1).max(FLOOR);
        Vector<Number> llr2 = p.min(q).max(ZERO.lanewise(SSUB, p.max(q)));
        Vector<Number> sign2 = llr2;
        if (WIDE) {
            // The two ways differ only where p or q is 0.
            row = EXACT_BYTES.cast(fromArray(BYTES, own, HARD_PAIR));
            sign2 = p.lanewise(XOR, q).lanewise(AND, row.reinterpretShape(LANES, 0)).lanewise(OR, llr2);
        }
        row = EXACT_BYTES.cast(fromArray(BYTES, own, THRESHOLD + 2 * ROW));
        VectorMask<Number> u2 = sign2.lt(row.reinterpretShape(LANES, 0));
        if (DYNAMIC) {
            row = EXACT_BYTES.cast(fromArray(BYTES, own, BIT + 2 * ROW));
            u2 = u2.or(known.lanewise(AND, row.reinterpretShape(LANES, 0)).compare(NE, ZERO));
            row = EXACT_BYTES.cast(fromArray(BYTES, own, EFFECT + 2 * ROW));
            known = known.lanewise(XOR, row.reinterpretShape(LANES, 0), u2);
        }
        Vector<Number> llr3 = q.lanewise(SADD, p).blend(q.lanewise(SSUB, p), u2).max(FLOOR);
        row = EXACT_BYTES.cast(fromArray(BYTES, own, THRESHOLD + 3 * ROW));
        VectorMask<Number> u3 = llr3.lt(row.reinterpretShape(LANES, 0));
        if (DYNAMIC) {
            row = EXACT_BYTES.cast(fromArray(BYTES, own, BIT + 3 * ROW));
            u3 = u3.or(known.lanewise(AND, row.reinterpretShape(LANES, 0)).compare(NE, ZERO));
            row = EXACT_BYTES.cast(fromArray(BYTES, own, EFFECT + 3 * ROW));
            known = known.lanewise(XOR, row.reinterpretShape(LANES, 0), u3);
            EXACT_BYTES.cast(known.reinterpretAsBytes()).intoArray(cells, inputs);
        }
        row = EXACT_BYTES.cast(fromArray(BYTES, own, SPREAD));
        Vector<Number> word = ZERO.blend(row.reinterpretShape(LANES, 0), u0);
        row = EXACT_BYTES.cast(fromArray(BYTES, own, SPREAD + ROW));
        word = word.lanewise(XOR, ZERO.blend(row.reinterpretShape(LANES, 0), u1));
        row = EXACT_BYTES.cast(fromArray(BYTES, own, SPREAD + 2 * ROW));
        word = word.lanewise(XOR, ZERO.blend(row.reinterpretShape(LANES, 0), u2));
        row = EXACT_BYTES.cast(fromArray(BYTES, own, SPREAD + 3 * ROW));
        word = word.lanewise(XOR, ZERO.blend(row.reinterpretShape(LANES, 0), u3));
        EXACT_BYTES.cast(word.reinterpretAsBytes()).lanewise(XOR, fromArray(BYTES, cells, sums)).intoArray(cells, sums);
        if (WIDE) {
            // Only a frozen leaf's sign matters, and in a plain code that leaf is 0.
            if (DYNAMIC) {
                llr0 = llr0.blend(llr0.neg(), u0);
                llr1 = llr1.blend(llr1.neg(), u1);
                llr2 = llr2.blend(llr2.neg(), u2);
                llr3 = llr3.blend(llr3.neg(), u3);
            }
            EXACT_BYTES.cast(llr0.reinterpretAsBytes()).intoArray(cells, leaves);
            EXACT_BYTES.cast(llr3.reinterpretAsBytes()).intoArray(cells, leaves + 3 * ROW);
            EXACT_BYTES.cast(llr1.reinterpretAsBytes()).intoArray(cells, leaves + ROW);
            EXACT_BYTES.cast(llr2.reinterpretAsBytes()).intoArray(cells, leaves + 2 * ROW);
        }
        return 0;
    }

    /** From the octet's LLRs to this half's. */
    private static void descend(byte[] cells, int sums) {
        Vector<Number> left = LANE.cast(EXACT_BYTES.cast(fromArray(BYTES, cells, sums)).reinterpretShape(LANES, 0));
        for (int i = 0; i < 4 * ROW; i += ROW) {
            ByteVector upper = EXACT_BYTES.cast(fromArray(BYTES, cells, NODE + 8 * ROW + i));
            ByteVector lower = EXACT_BYTES.cast(fromArray(BYTES, cells, NODE + 4 * ROW + i));
            Vector<Number> a = lower.reinterpretShape(LANES, 0);
            Vector<Number> b = LANE.cast(upper.reinterpretShape(LANES, 0));
            Vector<Number> child;
            if (RIGHT) {
                ByteVector bit = EXACT_BYTES.cast(fromArray(BYTES, CONSTANTS, SINGLE_BITS + i));
                VectorMask<Number> zeros = left.lanewise(AND, bit.reinterpretShape(LANES, 0)).eq(ZERO);
                child = b.lanewise(SSUB, a).blend(b.lanewise(SADD, a), zeros).max(FLOOR);
            } else {
                child = b.min(a).max(ZERO.lanewise(SSUB, b.max(a)));
            }
            EXACT_BYTES.cast(child.reinterpretAsBytes()).intoArray(cells, NODE + i);
        }
    }
}
