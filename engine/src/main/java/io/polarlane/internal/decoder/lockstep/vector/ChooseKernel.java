package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.METRIC;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;
import static io.polarlane.internal.decoder.lockstep.vector.Columns.STRIDE;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;

import io.polarlane.internal.decoder.lockstep.kernel.Branches;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ShortVector;

/**
 * {@link Lanes#choose}: two compares mask the branches, and only if more than L remain does another
 * kernel select among them. The shape is the number of columns, or 0 for any.
 */
final class ChooseKernel extends Kernel {
    private static final int COLUMNS = Template.shape(MethodHandles.lookup(), Integer.class);

    private final LaneMemory work;
    private final Kernel selection;

    ChooseKernel(LaneMemory work, Kernel selection) {
        this.selection = selection;
        this.work = work;
    }

    @Override
    protected int run(int gap) {
        int paths = work.buffers.paths;
        int listSize = work.buffers.listSize;
        short[] cells = work.cells;
        int start = work.start;
        int columns = COLUMNS > 0 ? COLUMNS : Columns.count(paths);
        int best = best(cells, start, columns);
        if (best == NEVER) {
            return 0;
        }
        int bound = Math.min(best + gap, NEVER - 1);
        int entryBound = paths == listSize ? Math.min(bound, worst(cells, start, columns) - 1) : bound;
        Branches survivors = work.survivors;
        Marks.mark(cells, start, columns, bound, entryBound, survivors);
        if (survivors.count() <= listSize) {
            return survivors.otherCount | (paths - survivors.likelierCount);
        }
        survivors.selections++;
        return call(selection, (best << Short.SIZE) | Math.min(entryBound + 1, bound));
    }

    private static int best(short[] cells, int start, int columns) {
        ShortVector best = EXACT.cast(fromArray(SHORTS, cells, start + METRIC * WIDTH));
        for (int column = 1; column < columns; column++) {
            best = EXACT.cast(fromArray(SHORTS, cells, start + column * STRIDE + METRIC * WIDTH)).min(best);
        }
        return EXACT.cast(best).reduceLanes(MIN);
    }

    /** The largest metric below NEVER, which adding 1 wraps round to the bottom. */
    private static int worst(short[] cells, int start, int columns) {
        ShortVector worst = EXACT.cast(fromArray(SHORTS, cells, start + METRIC * WIDTH)).add((short) 1);
        for (int column = 1; column < columns; column++) {
            worst = EXACT.cast(fromArray(SHORTS, cells, start + column * STRIDE + METRIC * WIDTH)).add((short) 1)
                    .max(worst);
        }
        return EXACT.cast(worst).reduceLanes(MAX) - 1;
    }
}
