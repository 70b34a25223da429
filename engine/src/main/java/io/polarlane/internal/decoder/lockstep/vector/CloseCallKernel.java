package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.METRIC;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.REGISTER;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.SADD;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.decoder.lockstep.kernel.NodeVisit;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ShortVector;

/** {@link Lanes.Node#hasCloseCall}. The operand has the cut in its low half, and the gap in its high one. */
final class CloseCallKernel extends Kernel {
    record Shape(int size, boolean parity) {}

    private static final Shape SHAPE = Template.shape(MethodHandles.lookup(), Shape.class);
    private static final int SPAN = SHAPE.size() * WIDTH;
    private static final boolean PARITY = SHAPE.parity();
    private static final ShortVector INDICES = ShortVector.zero(SHORTS).addIndex(1);

    private final LaneMemory work;
    private final int node;
    /** 1 if the register gives the node's parity. */
    private final short forced;

    CloseCallKernel(LaneMemory work, NodeVisit visit) {
        this.work = work;
        node = visit.nodeRow() * WIDTH;
        forced = (short) visit.forced();
    }

    @Override
    protected int run(int rules) {
        short[] cells = work.cells;
        ShortVector never = EXACT.cast(broadcast(SHORTS, NEVER));
        ShortVector best = never;
        ShortVector bestFlip = never;
        ShortVector worst = EXACT.cast(broadcast(SHORTS, (short) 0));
        int live = work.buffers.paths;
        int column = work.start;
        do {
            ShortVector first = never;
            ShortVector second = never;
            ShortVector signs = EXACT.cast(fromArray(SHORTS, cells, column + REGISTER * WIDTH))
                    .and(forced).lanewise(LSHL, Short.SIZE - 1);
            for (int i = 0; i < SPAN; i += WIDTH) {
                ShortVector llr = EXACT.cast(fromArray(SHORTS, cells, column + node + i));
                signs = llr.lanewise(XOR, signs);
                second = llr.abs().max(first).min(second);
                first = llr.abs().min(first);
            }
            ShortVector metric = EXACT.cast(fromArray(SHORTS, cells, column + METRIC * WIDTH));
            ShortVector cost = EXACT.cast(first);
            if (PARITY) {
                ShortVector odd = EXACT.cast(signs).lanewise(ASHR, Short.SIZE - 1);
                metric = metric.lanewise(SADD, cost.and(odd));
                cost = cost.lanewise(XOR, odd).sub(odd).lanewise(SADD, second);
            }
            ShortVector isLive = INDICES.sub((short) live).lanewise(ASHR, Short.SIZE - 1);
            ShortVector flip = metric.lanewise(SADD, cost).and(cost.neg().lanewise(ASHR, Short.SIZE - 1))
                    .blend(never, cost.compare(GT, (short) rules));
            bestFlip = flip.max(isLive.add((short) 1).neg().and(never)).min(bestFlip);
            best = metric.min(best);
            worst = metric.and(isLive).max(worst);
            column += Columns.STRIDE;
            live -= WIDTH;
        } while (live > 0);
        int flip = EXACT.cast(bestFlip).reduceLanes(MIN);
        if (flip == NEVER) {
            return 0;
        }
        return work.buffers.mayEnter(flip, EXACT.cast(best).reduceLanes(MIN), EXACT.cast(worst).reduceLanes(MAX),
                rules >> Short.SIZE) ? 1 : 0;
    }
}
