package io.polarlane.vector;

import static io.polarlane.vector.Shapes.WIDTH;

import io.polarlane.kernel.Kernel;
import io.polarlane.kernel.Kind;
import io.polarlane.kernel.Step;
import io.polarlane.kernel.Template;
import java.lang.invoke.MethodHandles;

/** Goes to a node and takes its likeliest word. The operand is the cut. */
final class StepKernel extends Kernel {
    private static final StepShape SHAPE = Template.shape(MethodHandles.lookup(), StepShape.class);
    private static final boolean TURNS_RIGHT = SHAPE.turnsRight();
    private static final int TOP = SHAPE.top();
    private static final int SIZE = SHAPE.size();
    private static final Kind KIND = SHAPE.kind();

    private final Workspace work;
    private final int row;
    private final int position;
    private final int spread;

    StepKernel(Workspace work, Step step) {
        this.work = work;
        row = step.row();
        position = step.position();
        spread = step.spread();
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
            if (KIND == Kind.FROZEN) {
                NodeArithmetic.frozen(cells, column, node, SIZE * WIDTH);
            } else if (KIND == Kind.REPETITION) {
                NodeArithmetic.repetition(
                        cells, column, node, SIZE * WIDTH, (short) ((spread << SIZE) - spread), (short) cut);
            } else if (KIND == Kind.PARITY) {
                NodeArithmetic.parity(cells, column, node, SIZE * WIDTH, (short) spread, (short) cut);
            } else if (KIND == Kind.FREE) {
                NodeArithmetic.free(cells, column, node, SIZE * WIDTH, (short) spread, (short) cut);
            }
            column += Columns.STRIDE;
            live -= WIDTH;
        } while (live > 0);
        return 0;
    }
}
