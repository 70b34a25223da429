package io.polarlane.fast;

import io.polarlane.kernel.Buffers;
import io.polarlane.kernel.Kernel;
import io.polarlane.kernel.Lanes;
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
    private final Buffers buffers;
    private final Lanes lanes;
    private final int from;
    private final int slot;
    private final int data;
    private final int forced;
    private final int fgOps;
    private final Kernel onLanes;

    BlockNode(Walk walk, Lanes lanes, Place place, Block block) {
        this.walk = walk;
        this.lanes = lanes;
        buffers = walk.buffers;
        from = place.llrs();
        slot = place.slot();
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
            buffers.octet.setRegister(lanes.register(), forced);
        }
        int sums = ROWS.decodeAlone(buffers.llrs, from, data, walk.cut, buffers.octet);
        if (sums < 0) {
            return false;
        }
        if (HAS_REGISTER) {
            lanes.setRegister(buffers.octet.register());
        }
        buffers.results.keep(slot, Lanes.BLOCK, 0, 0, sums);
        walk.fgOps += fgOps;
        return true;
    }
}
