package io.polarlane.vector;

import static io.polarlane.kernel.Lanes.BITS;
import static io.polarlane.kernel.Lanes.BLOCK;
import static io.polarlane.kernel.Lanes.LLRS;
import static io.polarlane.kernel.Lanes.METRIC;
import static io.polarlane.kernel.Lanes.NEVER;
import static io.polarlane.kernel.Lanes.ORIGIN;
import static io.polarlane.vector.Shapes.SHORTS;
import static io.polarlane.vector.Shapes.WIDTH;
import static jdk.incubator.vector.VectorOperators.GE;

import io.polarlane.kernel.Kernel;
import io.polarlane.kernel.Results;
import io.polarlane.kernel.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ShortVector;

/**
 * Moves the paths from rows onto lanes at the start of a block, and back at its end. The shape is the job. The operand
 * is where the rows of LLRs start or, for a store, the slot of the results.
 */
final class BlockKernel extends Kernel {
    static final int LOAD_FEW = 0;
    static final int START_LOAD = 1;
    static final int FINISH_LOAD = 2;
    static final int STORE = 3;

    private static final int JOB = Template.shape(MethodHandles.lookup(), Integer.class);

    private final Workspace work;

    BlockKernel(Workspace work) {
        this.work = work;
    }

    @Override
    protected int run(int at) {
        int paths = work.buffers.paths;
        int column = work.start;
        int lane = 0;
        do {
            if (JOB == STORE) {
                store(column, lane, at);
            } else if (JOB == FINISH_LOAD) {
                Transposer.secondPass(work.cells, column + LLRS * WIDTH);
            } else if (JOB == START_LOAD) {
                startRows(column, lane, paths);
                Transposer.firstPass(work.llrs, at + BLOCK * lane, paths - lane, work.cells, column + LLRS * WIDTH);
            } else {
                startRows(column, lane, paths);
                Transposer.few(work.llrs, at, work.cells, column + LLRS * WIDTH);
            }
            column += Columns.STRIDE;
            lane += WIDTH;
        } while (JOB != LOAD_FEW && lane < paths);
        return 0;
    }

    private void startRows(int column, int lane, int paths) {
        short[] cells = work.cells;
        ShortVector lanes = ShortVector.fromArray(SHORTS, Columns.IOTA, 0).add((short) lane);
        lanes.intoArray(cells, column + ORIGIN * WIDTH);
        ShortVector.fromArray(SHORTS, work.buffers.metrics, lane).blend(NEVER, lanes.compare(GE, (short) paths))
                .intoArray(cells, column + METRIC * WIDTH);
        ShortVector.zero(SHORTS).intoArray(cells, column + BITS * WIDTH);
    }

    private void store(int column, int lane, int slot) {
        short[] cells = work.cells;
        Results results = work.buffers.results;
        ShortVector.fromArray(SHORTS, cells, column + METRIC * WIDTH).intoArray(work.buffers.metrics, lane);
        ShortVector.fromArray(SHORTS, cells, column + ORIGIN * WIDTH).intoArray(results.blockParents, slot + lane);
        ShortVector.fromArray(SHORTS, cells, column + BITS * WIDTH).intoArray(results.blockSums, slot + lane);
    }
}
