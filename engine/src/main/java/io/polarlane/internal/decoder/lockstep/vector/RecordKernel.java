package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.METRIC;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.OTHER;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;

import io.polarlane.internal.decoder.lockstep.kernel.Fork;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.simd.Kernel;

/** {@link Lanes#recorder}. */
final class RecordKernel extends Kernel {
    private final LaneMemory work;
    private final Fork[] forks;

    RecordKernel(LaneMemory work, Fork[] forks) {
        this.work = work;
        this.forks = forks;
    }

    @Override
    protected int run(int index) {
        Fork fork = forks[index];
        int end = (work.buffers.paths + WIDTH - 1) & -WIDTH;
        int column = work.start;
        for (int lane = 0; lane != end; lane += WIDTH) {
            EXACT.cast(fromArray(SHORTS, work.cells, column + METRIC * WIDTH)).intoArray(fork.metrics, lane);
            EXACT.cast(fromArray(SHORTS, work.cells, column + OTHER * WIDTH)).intoArray(fork.others, lane);
            column += Columns.STRIDE;
        }
        return 0;
    }
}
