package io.polarlane.internal.decoder.batchlist.vector;

import static io.polarlane.internal.decoder.batchlist.vector.ListRows.COPY;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.METRIC;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.OTHER;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.SOURCE;
import static io.polarlane.internal.decoder.batchlist.vector.ListRows.STACK;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;

import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;

/**
 * {@link Lanes#choose} and {@link Lanes#compact} for every frame of {@link ListLanes}. The operand is the gap. It
 * returns 1 if any frame took a less likely branch.
 */
final class ListFork extends Kernel {
    private static final Template<Integer> SELECT = new Template<>(MethodHandles.lookup(), ListSelectKernel.class);

    final Kernel bounds;

    private final boolean hasEight;
    private final Kernel mark;
    private final Kernel sortFour;
    private final Kernel mergeFours;
    private final Kernel keepBest;
    private final Kernel deal;
    private final Kernel move;
    private final Kernel adopt;

    ListFork(ListRows rows) {
        hasEight = rows.slots > 4;
        bounds = new ListForkKernels.Bounds(rows);
        mark = new ListForkKernels.Mark(rows);
        sortFour = new ListRankKernels.SortFour(rows);
        mergeFours = new ListRankKernels.MergeFours(rows);
        keepBest = new ListRankKernels.KeepBest(rows);
        deal = new ListForkKernels.Deal(rows);
        move = select(rows, SOURCE, METRIC, METRIC + COPY, COPY / STACK);
        adopt = new ListForkKernels.Adopt(rows);
    }

    /** A {@link ListSelectKernel}. */
    static Kernel select(ListRows rows, int names, int from, int to, int stacks) {
        return SELECT.bind(rows.slots, rows.cells, names, rows.listSize, from, to, stacks);
    }

    @Override
    protected int run(int gap) {
        call(bounds, gap);
        int outcome = call(mark, 0);
        if ((outcome & ListForkKernels.OVERFLOWS) != 0) {
            sort(METRIC);
            sort(OTHER);
            call(keepBest, 0);
        }
        if ((outcome & ListForkKernels.CHANGES) != 0) {
            call(deal, 0);
            call(move, 0);
            call(adopt, 0);
        }
        return (outcome & ListForkKernels.BRANCHES) != 0 ? 1 : 0;
    }

    private void sort(int stack) {
        call(sortFour, stack);
        if (hasEight) {
            call(sortFour, stack + 4 * WIDTH);
            call(mergeFours, stack + COPY);
        }
    }
}
