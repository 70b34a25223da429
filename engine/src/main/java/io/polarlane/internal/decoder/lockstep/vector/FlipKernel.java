package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.simd.vector.Shapes.WIDTH;

import io.polarlane.internal.decoder.lockstep.kernel.NodeVisit;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.NodeType;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;

/** Looks for flips in a rate-1 or parity node. The shape is a job and the node's size, and the operand is the cut. */
final class FlipKernel extends Kernel {
    static final int NEXT = 0;
    /** Returns 1 for a close call. */
    static final int CLOSE_CALL = 1 << 8;

    private static final int SHAPE = Template.shape(MethodHandles.lookup(), Integer.class);
    private static final int SPAN = (SHAPE & 0xFF) * WIDTH;

    private final LaneMemory work;
    private final int node;
    private final short spread;
    private final boolean parity;

    FlipKernel(LaneMemory work, NodeVisit visit) {
        this.work = work;
        node = visit.nodeRow() * WIDTH;
        spread = (short) visit.spread();
        parity = visit.type() == NodeType.PARITY;
    }

    @Override
    protected int run(int cut) {
        short[] cells = work.cells;
        int live = work.buffers.paths;
        int column = work.start;
        do {
            if ((SHAPE & CLOSE_CALL) == 0) {
                NodeArithmetic.offerNextFlip(cells, column, column + node, SPAN, spread, (short) cut);
            } else {
                long close = NodeArithmetic.closeCalls(cells, column + node, SPAN, parity, (short) cut);
                if (close != 0 && Long.numberOfTrailingZeros(close) < live) {
                    return 1;
                }
            }
            column += Columns.STRIDE;
            live -= WIDTH;
        } while (live > 0);
        return 0;
    }
}
