package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.simd.vector.Shapes.WIDTH;

import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.decoder.lockstep.kernel.NodeVisit;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;

/** {@link Lanes.Node#offerNextFlip}. The shape is the node's size, and the operand is the cut. */
final class FlipKernel extends Kernel {
    private static final int SPAN = Template.shape(MethodHandles.lookup(), Integer.class) * WIDTH;

    private final LaneMemory work;
    private final int node;
    private final short spread;

    FlipKernel(LaneMemory work, NodeVisit visit) {
        this.work = work;
        node = visit.nodeRow() * WIDTH;
        spread = (short) visit.spread();
    }

    @Override
    protected int run(int cut) {
        short[] cells = work.cells;
        int live = work.buffers.paths;
        int column = work.start;
        do {
            NodeArithmetic.offerNextFlip(cells, column, column + node, SPAN, spread, (short) cut);
            column += Columns.STRIDE;
            live -= WIDTH;
        } while (live > 0);
        return 0;
    }
}
