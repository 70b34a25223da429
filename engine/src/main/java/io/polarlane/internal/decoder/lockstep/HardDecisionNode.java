package io.polarlane.internal.decoder.lockstep;

import static io.polarlane.internal.decoder.lockstep.kernel.Buffers.START;

import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.decoder.lockstep.kernel.Rows;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;

/**
 * A rate-1 or parity node. It takes hard decisions if that is sure to be what walking it would
 * give, and is walked otherwise.
 */
final class HardDecisionNode extends Kernel {
    record Shape(Rows rows, int size, boolean parity) {}

    private static final Shape SHAPE = Template.shape(MethodHandles.lookup(), Shape.class);
    private static final Rows ROWS = SHAPE.rows();
    private static final int SIZE = SHAPE.size();
    private static final boolean PARITY = SHAPE.parity();

    private final WalkState walk;
    private final short[] llrs;
    private final long[] results;
    private final boolean decisive;
    private final Kernel walked;

    /** The node is {@code decisive} if no penalty can arise in or after it. */
    HardDecisionNode(WalkState walk, NodeBuffers own, boolean decisive, Kernel walked) {
        this.walk = walk;
        this.decisive = decisive;
        this.walked = walked;
        llrs = own.llrs;
        results = own.results;
    }

    @Override
    protected int run(int paths) {
        if (decisive) {
            walk.keepOnlyBest();
        }
        boolean decided = paths == 1 ? harden(0, walk.cut) : hardenAll(paths);
        return decided ? paths : call(walked, paths);
    }

    private boolean hardenAll(int paths) {
        Buffers buffers = walk.buffers;
        short[] metrics = buffers.metrics;
        int best = metrics[0];
        int worst = best;
        for (int path = paths - 1; path != 0; path--) {
            best = Math.min(best, metrics[path]);
            worst = Math.max(worst, metrics[path]);
        }
        int bound = Math.min(best + walk.gap, Lanes.NEVER - 1);
        if (worst > bound) {
            return false;
        }
        // To enter a full list, a branch must beat a path that is there.
        int entryBound = paths == buffers.listSize ? worst - 1 : bound;
        ForkLog log = walk.log;
        int cut = log == null ? walk.cut : log.cut;
        int path = 0;
        do {
            if (!harden(path, Math.min(entryBound - metrics[path], cut))) {
                return false;
            }
        } while (++path != paths);
        return log == null || !hasFlipsToLog(paths, best + walk.horizon);
    }

    /** Whether a flip is within this metric. Not with an LLR of 0, which the walk might decide the other way. */
    private boolean hasFlipsToLog(int paths, int horizon) {
        boolean found = false;
        for (int path = 0; path < paths && !found; path++) {
            int cost = Math.min(horizon - walk.buffers.metrics[path], Lanes.NEVER);
            found = cost >= 0 && !ROWS.allAbove(llrs, START + SIZE * path, SIZE, PARITY ? cost >> 1 : cost);
        }
        for (int path = 0; path < paths && found; path++) {
            found = ROWS.allAbove(llrs, START + SIZE * path, SIZE, 0);
        }
        return found;
    }

    /** Whether the path's hard decisions are a word of the node, and every other word costs more than {@code cut}. */
    private boolean harden(int path, int cut) {
        int row = START + SIZE * path;
        long folded = 0;
        for (int word = 0; word < NodeResults.sumWords(SIZE); word++) {
            long signs = ROWS.signs(llrs, row + 64 * word, SIZE);
            NodeResults.keep(results, SIZE, path, word, signs);
            folded ^= signs;
        }
        if (PARITY && Long.bitCount(folded) % 2 != 0) {
            return false;
        }
        // Two words of a parity node differ in at least two bits.
        return cut < 0 || ROWS.allAbove(llrs, row, SIZE, PARITY ? cut >> 1 : cut);
    }
}
