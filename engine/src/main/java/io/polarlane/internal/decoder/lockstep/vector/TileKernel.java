package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.decoder.lockstep.kernel.Buffers.START;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.LLRS;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.METRIC;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.ORIGIN;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.PARTIAL_SUMS;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.TILE;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_LONGS;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.ShortVector.zero;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;

/** Moves the paths from rows onto lanes at the start of a tile, and back at its end. The shape is the job. */
final class TileKernel extends Kernel {
    static final int LOAD_FEW = 0;
    static final int START_LOAD = 1;
    static final int FINISH_LOAD = 2;
    static final int STORE = 3;

    private static final int JOB = Template.shape(MethodHandles.lookup(), Integer.class);

    private final LaneMemory work;

    TileKernel(LaneMemory work) {
        this.work = work;
    }

    @Override
    protected int run(int unused) {
        int paths = work.buffers.paths;
        int column = work.start;
        int lane = 0;
        do {
            if (JOB == STORE) {
                store(column, lane, paths - lane);
            } else if (JOB == FINISH_LOAD) {
                Transposer.secondPass(work.cells, column + LLRS * WIDTH);
            } else if (JOB == START_LOAD) {
                startRows(column, lane, paths);
                Transposer.firstPass(work.llrs, START + TILE * lane, paths - lane, work.cells, column + LLRS * WIDTH);
            } else {
                startRows(column, lane, paths);
                Transposer.few(work.llrs, START, work.cells, column + LLRS * WIDTH);
            }
            column += Columns.STRIDE;
            lane += WIDTH;
        } while (JOB != LOAD_FEW && lane < paths);
        return 0;
    }

    private void startRows(int column, int lane, int paths) {
        short[] cells = work.cells;
        ShortVector lanes = EXACT.cast(fromArray(SHORTS, Columns.IOTA, 0)).add((short) lane);
        lanes.intoArray(cells, column + ORIGIN * WIDTH);
        EXACT.cast(fromArray(SHORTS, work.buffers.metrics, lane)).blend(NEVER, lanes.compare(GE, (short) paths))
                .intoArray(cells, column + METRIC * WIDTH);
        EXACT.cast(zero(SHORTS)).intoArray(cells, column + PARTIAL_SUMS * WIDTH);
    }

    private void store(int column, int lane, int live) {
        short[] cells = work.cells;
        EXACT.cast(fromArray(SHORTS, cells, column + METRIC * WIDTH)).intoArray(work.buffers.metrics, lane);
        ShortVector origins = fromArray(SHORTS, cells, column + ORIGIN * WIDTH);
        ShortVector sums = fromArray(SHORTS, cells, column + PARTIAL_SUMS * WIDTH);
        // Each result takes four lanes, so a quarter of the paths fill a vector.
        ShortVector quarter = EXACT.cast(fromArray(SHORTS, Columns.IOTA, 0)).lanewise(LSHR, 2);
        int end = (Math.min(live, WIDTH) + WIDTH / 4 - 1) & -(WIDTH / 4);
        int done = 0;
        do {
            quarter = EXACT.cast(quarter);
            LongVector origin = EXACT_LONGS.cast(quarter.selectFrom(origins).reinterpretAsLongs()).and(0xFFFFL << 32);
            EXACT_LONGS.cast(quarter.selectFrom(sums).reinterpretAsLongs()).and(0xFFFFL).or(origin)
                    .intoArray(work.results, lane + done);
            quarter = quarter.add((short) (WIDTH / 4));
            done += WIDTH / 4;
        } while (done != end);
    }
}
