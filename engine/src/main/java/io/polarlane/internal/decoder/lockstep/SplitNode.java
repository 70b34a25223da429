package io.polarlane.internal.decoder.lockstep;

import static io.polarlane.internal.decoder.lockstep.kernel.Buffers.START;

import io.polarlane.internal.decoder.lockstep.kernel.Rows;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;

/**
 * A node that is decoded through its children. Each step has a case for a lone path, in which every index is a
 * constant.
 */
final class SplitNode extends Kernel {
    record Shape(Rows rows, int size, boolean leftIsFrozen) {}

    private static final Shape SHAPE = Template.shape(MethodHandles.lookup(), Shape.class);
    private static final Rows ROWS = SHAPE.rows();
    private static final int HALF = SHAPE.size() / 2;
    private static final int WORDS = NodeResults.sumWords(HALF);
    private static final boolean LEFT_IS_FROZEN = SHAPE.leftIsFrozen();

    private final WalkState walk;
    private final short[] llrs;
    private final short[] childLlrs;
    private final long[] results;
    private final long[] leftResults;
    private final long[] rightResults;
    private final Kernel left;
    private final Kernel right;

    SplitNode(WalkState walk, NodeBuffers own, NodeBuffers leftBuffers, Kernel left,
            NodeBuffers rightBuffers, Kernel right) {
        this.walk = walk;
        this.left = left;
        this.right = right;
        llrs = own.llrs;
        childLlrs = leftBuffers.llrs;
        results = own.results;
        leftResults = leftBuffers.results;
        rightResults = rightBuffers.results;
    }

    @Override
    protected int run(int incoming) {
        int paths = 1;
        if (LEFT_IS_FROZEN && incoming == 1) {
            skipLeft();
        } else {
            if (incoming == 1) {
                ROWS.f(llrs, START, childLlrs, START, HALF);
            } else {
                f(llrs, childLlrs, incoming);
            }
            paths = call(left, incoming);
            walk.fgOps += (long) HALF * (incoming + paths);
            // Reading a lane map that can only hold 0 would still make the next step wait for it.
            if ((incoming | paths) == 1) {
                g(llrs, childLlrs, leftResults, 0, 0);
            } else {
                gAll(llrs, childLlrs, leftResults, paths);
            }
        }
        int survivors = call(right, paths);
        if ((paths | survivors) == 1) {
            NodeResults.combine(results, leftResults, rightResults, HALF, 0, 0);
        } else {
            combine(results, leftResults, rightResults, survivors);
        }
        return survivors;
    }

    /** A lone path has no use for a frozen child's penalty, and knows its sums. */
    private void skipLeft() {
        for (int word = 0; word < WORDS; word++) {
            ROWS.g(llrs, START + 64 * word, childLlrs, START + 64 * word, HALF, 0);
            NodeResults.keep(leftResults, HALF, 0, word, 0);
        }
        walk.fgOps += HALF;
    }

    private static void f(short[] from, short[] to, int paths) {
        for (int path = 0; path < paths; path++) {
            ROWS.f(from, START + 2 * HALF * path, to, START + HALF * path, HALF);
        }
    }

    private static void gAll(short[] from, short[] to, long[] sums, int paths) {
        for (int path = 0; path < paths; path++) {
            g(from, to, sums, path, NodeResults.parent(sums, HALF, path));
        }
    }

    private static void g(short[] from, short[] to, long[] sums, int path, int parent) {
        int in = START + 2 * HALF * parent;
        for (int word = 0; word < WORDS; word++) {
            ROWS.g(from, in + 64 * word, to, START + HALF * path + 64 * word, HALF,
                    NodeResults.sums(sums, HALF, path, word));
        }
    }

    private static void combine(long[] both, long[] first, long[] second, int paths) {
        for (int path = 0; path < paths; path++) {
            NodeResults.combine(both, first, second, HALF, path, NodeResults.parent(second, HALF, path));
        }
    }
}
