package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.simd.vector.Shapes.WIDTH;

import io.polarlane.internal.decoder.lockstep.kernel.NodeVisit;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.NodeType;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;

/** Goes to a node and takes its likeliest word. The operand is the cut. */
final class VisitKernel extends Kernel {
    private static final VisitShape SHAPE = Template.shape(MethodHandles.lookup(), VisitShape.class);
    private static final boolean TURNS_RIGHT = SHAPE.turnsRight();
    private static final int TOP = SHAPE.top();
    private static final int SIZE = SHAPE.size();
    private static final NodeType TYPE = SHAPE.type();
    private static final boolean FORCED = SHAPE.forced();

    private final LaneMemory work;
    private final int row;
    private final int position;
    private final int spread;
    private final short forced;

    VisitKernel(LaneMemory work, NodeVisit visit) {
        this.work = work;
        row = visit.row();
        position = visit.position();
        spread = visit.spread();
        forced = (short) visit.forced();
    }

    @Override
    protected int run(int cut) {
        short[] cells = work.cells;
        int live = work.buffers.paths;
        int column = work.start;
        do {
            int from = column + row * WIDTH;
            if (TURNS_RIGHT) {
                NodeArithmetic.g(cells, column, from, TOP * WIDTH, position - TOP);
            }
            if (TOP > SIZE) {
                NodeArithmetic.f(cells, from, TOP / 2 * WIDTH);
            }
            if (TOP > 2 * SIZE) {
                NodeArithmetic.f(cells, from + TOP * WIDTH, TOP / 4 * WIDTH);
            }
            if (TOP > 4 * SIZE) {
                NodeArithmetic.f(cells, from + 3 * TOP / 2 * WIDTH, TOP / 8 * WIDTH);
            }
            if (TOP > 8 * SIZE) {
                NodeArithmetic.f(cells, from + 7 * TOP / 4 * WIDTH, TOP / 16 * WIDTH);
            }
            int node = from + 2 * (TOP - SIZE) * WIDTH;
            if (FORCED) {
                NodeArithmetic.force(cells, column, node, SIZE, forced, (short) spread);
            }
            if (TYPE == NodeType.RATE_0) {
                NodeArithmetic.rate0(cells, column, node, SIZE * WIDTH);
            } else if (TYPE == NodeType.REPETITION) {
                NodeArithmetic.repetition(
                        cells, column, node, SIZE * WIDTH, (short) ((spread << SIZE) - spread), (short) cut);
            } else if (TYPE == NodeType.PARITY) {
                NodeArithmetic.parity(cells, column, node, SIZE * WIDTH, (short) spread, (short) cut);
            } else if (TYPE == NodeType.RATE_1) {
                NodeArithmetic.rate1(cells, column, node, SIZE * WIDTH, (short) spread, (short) cut);
            }
            column += Columns.STRIDE;
            live -= WIDTH;
        } while (live > 0);
        return 0;
    }
}
