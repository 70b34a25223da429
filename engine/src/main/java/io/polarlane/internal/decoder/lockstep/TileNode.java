package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.decoder.lockstep.kernel.Rows;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.ScOfEight;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;

/**
 * A tile of 16 leaves. A lone path is decoded on its own, and goes onto the lanes only if it would fork.
 */
final class TileNode extends Kernel {
    record Shape(Rows rows, boolean hasRegister) {}

    private static final Shape SHAPE = Template.shape(MethodHandles.lookup(), Shape.class);
    private static final Rows ROWS = SHAPE.rows();
    private static final boolean HAS_REGISTER = SHAPE.hasRegister();

    private final WalkState walk;
    private final ScOfEight scOfEight;
    private final Lanes lanes;
    private final short[] llrs;
    private final long[] results;
    private final int data;
    private final int forced;
    private final int fgOps;
    private final Kernel onLanes;

    TileNode(WalkState walk, Lanes lanes, NodeBuffers own, TileSchedule tile, int position, ScOfEight scOfEight) {
        this.walk = walk;
        this.lanes = lanes;
        this.scOfEight = scOfEight;
        llrs = own.llrs;
        results = own.results;
        data = tile.pattern.data();
        forced = tile.pattern.forced();
        fgOps = tile.fgOps;
        onLanes = new LaneWalker(walk, lanes, own, tile, position);
    }

    @Override
    protected int run(int paths) {
        return paths == 1 && decodeAlone() ? 1 : call(onLanes, paths);
    }

    private boolean decodeAlone() {
        if (HAS_REGISTER) {
            scOfEight.setRegister(lanes.register(), forced);
        }
        int sums = ROWS.decodeAlone(llrs, data, walk.cut, scOfEight);
        if (sums < 0) {
            return false;
        }
        if (HAS_REGISTER) {
            lanes.setRegister(scOfEight.register());
        }
        NodeResults.keep(results, Lanes.TILE, 0, 0, sums);
        walk.fgOps += fgOps;
        return true;
    }
}
