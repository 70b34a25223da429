package io.polarlane.fast;

import io.polarlane.kernel.Kernel;
import io.polarlane.kernel.Lanes;
import io.polarlane.kernel.Octet;
import io.polarlane.kernel.Rows;
import io.polarlane.kernel.Template;
import java.lang.invoke.MethodHandles;

/**
 * A block of 16 leaves. A lone path is decoded on its own, and goes onto the lanes only if it would fork. In the
 * variant, the code has a shift register.
 */
final class BlockNode extends Kernel {
    private static final NodeShape SHAPE = Template.shape(MethodHandles.lookup(), NodeShape.class);
    private static final Rows ROWS = SHAPE.rows();
    private static final boolean HAS_REGISTER = SHAPE.variant();

    private final Walk walk;
    private final Octet octet;
    private final Lanes lanes;
    private final short[] llrs;
    private final long[] results;
    private final int data;
    private final int forced;
    private final int fgOps;
    private final Kernel onLanes;

    BlockNode(Walk walk, Lanes lanes, Place place, Block block) {
        this.walk = walk;
        this.lanes = lanes;
        octet = walk.buffers.octet;
        llrs = place.llrs;
        results = place.results;
        data = block.pattern.data();
        forced = block.pattern.forced();
        fgOps = block.fgOps;
        onLanes = new LaneWalker(walk, lanes, place, block);
    }

    @Override
    protected int run(int paths) {
        return paths == 1 && decodeAlone() ? 1 : call(onLanes, paths);
    }

    private boolean decodeAlone() {
        if (HAS_REGISTER) {
            octet.setRegister(lanes.register(), forced);
        }
        int sums = ROWS.decodeAlone(llrs, data, walk.cut, octet);
        if (sums < 0) {
            return false;
        }
        if (HAS_REGISTER) {
            lanes.setRegister(octet.register());
        }
        NodeResults.keep(results, Lanes.BLOCK, 0, 0, sums);
        walk.fgOps += fgOps;
        return true;
    }
}
