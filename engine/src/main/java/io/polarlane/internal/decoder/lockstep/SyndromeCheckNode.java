package io.polarlane.internal.decoder.lockstep;

import static io.polarlane.internal.decoder.lockstep.kernel.Buffers.START;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.decoder.lockstep.kernel.Rows;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.SyndromeCheck;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;

/**
 * A node of up to 64 leaves whose LLRs are often free of errors. If a lone path's hard decisions are a word of the
 * node, walking it would give that word, so it is walked only otherwise.
 */
final class SyndromeCheckNode extends Kernel {
    private static final NodeShape SHAPE = Template.shape(MethodHandles.lookup(), NodeShape.class);
    private static final Rows ROWS = SHAPE.rows();
    private static final int SIZE = SHAPE.size();

    private final WalkState walk;
    private final short[] llrs;
    private final long[] results;
    private final long frozen;
    private final int logDistance;
    private final Kernel walked;

    SyndromeCheckNode(WalkState walk, NodeBuffers own, SyndromeCheck check, Kernel walked) {
        this.walk = walk;
        frozen = check.frozen();
        logDistance = check.logDistance();
        this.walked = walked;
        llrs = own.llrs;
        results = own.results;
    }

    @Override
    protected int run(int paths) {
        if (paths == 1) {
            long signs = ROWS.signs(llrs, START, SIZE);
            if ((walk.cut < 0 || ROWS.allAbove(llrs, START, SIZE, walk.cut >> logDistance))
                    && (Bits.transform(signs) & frozen) == 0) {
                NodeResults.keep(results, SIZE, 0, 0, signs);
                return 1;
            }
        }
        return call(walked, paths);
    }
}
