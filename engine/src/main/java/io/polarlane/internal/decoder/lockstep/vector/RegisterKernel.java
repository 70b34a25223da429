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

/** Moves a precoded code's shift register past a decided node. The shape is the node's size. */
final class RegisterKernel extends Kernel {
    private static final int SIZE = Template.shape(MethodHandles.lookup(), Integer.class);

    private final LaneMemory work;
    private final int position;
    private final short fed;
    private final int active;
    private final short[] response;

    RegisterKernel(LaneMemory work, NodeVisit visit, NodeVisit.Register register) {
        this.work = work;
        position = visit.position();
        fed = (short) register.fed();
        active = register.active();
        response = register.response();
    }

    @Override
    protected int run(int unused) {
        int live = work.buffers.paths;
        int column = work.start;
        do {
            advance(work.cells, column);
            column += Columns.STRIDE;
            live -= WIDTH;
        } while (live > 0);
        return 0;
    }

    private void advance(short[] cells, int column) {
        ShortVector u = EXACT.cast(fromArray(SHORTS, cells, column + PARTIAL_SUMS * WIDTH)).lanewise(LSHR, position);
        for (int half = 1; half < SIZE; half *= 2) {
            u = EXACT.cast(u).lanewise(LSHR, half).and(NodeArithmetic.firstHalves(half)).lanewise(XOR, u);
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
}
