package io.polarlane.fast;

import io.polarlane.kernel.Kernel;
import io.polarlane.kernel.Results;
import io.polarlane.kernel.Rows;
import io.polarlane.kernel.Template;
import java.lang.invoke.MethodHandles;

/** A node that is decoded through its children. In the variant, the left child is frozen. */
final class SplitNode extends Kernel {
    private static final NodeShape SHAPE = Template.shape(MethodHandles.lookup(), NodeShape.class);
    private static final Rows ROWS = SHAPE.rows();
    private static final int HALF = SHAPE.size() / 2;
    private static final boolean LEFT_IS_FROZEN = SHAPE.variant();

    private final Walk walk;
    private final short[] llrs;
    private final Results results;
    private final int from;
    private final int to;
    private final int slot;
    private final int leftSlot;
    private final int rightSlot;
    private final Kernel left;
    private final Kernel right;

    SplitNode(Walk walk, Place own, Place leftPlace, Kernel left, Place rightPlace, Kernel right) {
        this.walk = walk;
        this.left = left;
        this.right = right;
        llrs = walk.buffers.llrs;
        results = walk.buffers.results;
        from = own.llrs();
        to = leftPlace.llrs();
        slot = own.slot();
        leftSlot = leftPlace.slot();
        rightSlot = rightPlace.slot();
    }

    @Override
    protected int run(int incoming) {
        int paths = incoming;
        if (LEFT_IS_FROZEN && incoming == 1) {
            // A lone path has no use for a penalty.
            for (int word = 0; word < Results.wordCount(HALF); word++) {
                results.keep(leftSlot, HALF, 0, word, 0);
            }
            walk.fgOps += HALF;
        } else {
            f(incoming);
            paths = call(left, incoming);
            walk.fgOps += (long) HALF * (incoming + paths);
        }
        g(paths);
        int survivors = call(right, paths);
        int path = 0;
        do {
            results.combine(slot, leftSlot, rightSlot, HALF, path);
        } while (++path != survivors);
        return survivors;
    }

    private void f(int paths) {
        int end = HALF * paths;
        int i = 0;
        do {
            ROWS.f(llrs, from + 2 * i, to + i, HALF);
            i += HALF;
        } while (i != end);
    }

    private void g(int paths) {
        int path = 0;
        do {
            int in = from + 2 * HALF * results.parent(leftSlot, HALF, path);
            int out = to + HALF * path;
            for (int word = 0; word < Results.wordCount(HALF); word++) {
                ROWS.g(llrs, in + 64 * word, out + 64 * word, HALF, results.sums(leftSlot, HALF, path, word));
            }
        } while (++path != paths);
    }
}
