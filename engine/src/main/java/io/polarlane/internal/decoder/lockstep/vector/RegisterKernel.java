package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.PARTIAL_SUMS;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.REGISTER;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.ShortVector.zero;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.decoder.lockstep.kernel.NodeVisit;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ShortVector;

/** A node's work with the shift register of a precoded code. The shape is a job and the node's size. */
final class RegisterKernel extends Kernel {
    /** Gives the forced leaves their values, so that the node decodes as if they were 0. */
    static final int APPLY = 0;
    static final int ADVANCE = 1 << 8;

    private static final int SHAPE = Template.shape(MethodHandles.lookup(), Integer.class);
    private static final int SIZE = SHAPE & 0xFF;

    private final LaneMemory work;
    private final int node;
    private final int position;
    private final short spread;
    private final short forced;
    private final short fed;
    private final int active;
    private final short[] response;

    RegisterKernel(LaneMemory work, NodeVisit visit, NodeVisit.Register register) {
        this.work = work;
        node = visit.nodeRow() * WIDTH;
        position = visit.position();
        spread = (short) visit.spread();
        forced = (short) register.forced();
        fed = (short) register.fed();
        active = register.active();
        response = register.response();
    }

    @Override
    protected int run(int unused) {
        int live = work.buffers.paths;
        int column = work.start;
        do {
            if ((SHAPE & ADVANCE) == 0) {
                apply(work.cells, column, column + node);
            } else {
                advance(work.cells, column);
            }
            column += Columns.STRIDE;
            live -= WIDTH;
        } while (live > 0);
        return 0;
    }

    private void apply(short[] cells, int column, int from) {
        ShortVector word = EXACT.cast(fromArray(SHORTS, cells, column + REGISTER * WIDTH)).and(forced);
        for (int half = 1; half < SIZE; half *= 2) {
            word = EXACT.cast(word).lanewise(LSHR, half).and(firstHalves(half)).lanewise(XOR, word);
        }
        EXACT.cast(fromArray(SHORTS, cells, column + PARTIAL_SUMS * WIDTH)).lanewise(XOR, word.mul(spread))
                .intoArray(cells, column + PARTIAL_SUMS * WIDTH);
        ShortVector bit = ShortVector.broadcast(SHORTS, (short) 1);
        for (int i = 0; i < SIZE * WIDTH; i += WIDTH) {
            ShortVector llr = EXACT.cast(fromArray(SHORTS, cells, from + i));
            llr.blend(llr.neg(), word.and(bit).compare(EQ, bit)).intoArray(cells, from + i);
            bit = EXACT.cast(bit).add(bit);
        }
    }

    private void advance(short[] cells, int column) {
        ShortVector u = EXACT.cast(fromArray(SHORTS, cells, column + PARTIAL_SUMS * WIDTH)).lanewise(LSHR, position);
        for (int half = 1; half < SIZE; half *= 2) {
            u = EXACT.cast(u).lanewise(LSHR, half).and(firstHalves(half)).lanewise(XOR, u);
        }
        ShortVector input = EXACT.cast(fromArray(SHORTS, cells, column + REGISTER * WIDTH)).lanewise(XOR, u.and(fed));
        // A shift takes its count modulo 16, so a whole tile needs two.
        ShortVector register = input.lanewise(LSHR, SIZE - 1).lanewise(LSHR, 1);
        for (int rest = active; rest != 0; rest &= rest - 1) {
            ShortVector bit = ShortVector.broadcast(SHORTS, (short) Integer.lowestOneBit(rest));
            short effect = response[Integer.numberOfTrailingZeros(rest)];
            register = EXACT.cast(zero(SHORTS)).blend(effect, input.and(bit).compare(EQ, bit)).lanewise(XOR, register);
        }
        EXACT.cast(register).intoArray(cells, column + REGISTER * WIDTH);
    }

    /** The bits in the first half of each group of {@code 2 * half}. */
    private static short firstHalves(int half) {
        return (short) (0x00FF_0F0F_3333_5555L >>> (16 * Integer.numberOfTrailingZeros(half)));
    }
}
