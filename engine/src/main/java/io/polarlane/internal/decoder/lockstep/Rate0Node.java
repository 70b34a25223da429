package io.polarlane.internal.decoder.lockstep;

import static io.polarlane.internal.decoder.lockstep.kernel.Buffers.START;

import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.decoder.lockstep.kernel.Rows;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;

/** A rate-0 node: every path takes the all-zero word and its penalty. */
final class Rate0Node extends Kernel {
    private static final NodeShape SHAPE = Template.shape(MethodHandles.lookup(), NodeShape.class);
    private static final Rows ROWS = SHAPE.rows();
    private static final int SIZE = SHAPE.size();

    private final WalkState walk;
    private final short[] llrs;
    private final long[] results;

    Rate0Node(WalkState walk, NodeBuffers own) {
        this.walk = walk;
        llrs = own.llrs;
        results = own.results;
    }

    @Override
    protected int run(int paths) {
        short[] metrics = walk.buffers.metrics;
        int[] penalties = walk.penalties;
        int best = Integer.MAX_VALUE;
        int path = 0;
        do {
            penalties[path] = metrics[path] + ROWS.penalty(llrs, START + SIZE * path, SIZE);
            best = Math.min(best, penalties[path]);
            for (int word = 0; word < NodeResults.sumWords(SIZE); word++) {
                NodeResults.keep(results, SIZE, path, word, 0);
            }
        } while (++path != paths);
        do {
            path--;
            metrics[path] = (short) Math.min(penalties[path] - best, Lanes.NEVER);
        } while (path != 0);
        return paths;
    }
}
