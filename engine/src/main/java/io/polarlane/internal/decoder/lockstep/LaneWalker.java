package io.polarlane.internal.decoder.lockstep;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;

import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.simd.Kernel;
import org.jspecify.annotations.Nullable;

/** Decodes a tile of 16 leaves with the paths on lanes. Every fork of the decoder happens here. */
final class LaneWalker extends Kernel {
    /** Once the first path's metric passes this, the best metric is taken off them all. */
    private static final int REBASE_AT = 2048;

    private final WalkState walk;
    private final Buffers buffers;
    private final Lanes lanes;
    private final long[] results;
    private final TileSchedule.Entry[] entries;
    private final int position;
    private final @Nullable ForkLog log;
    private final @Nullable FullSort sort;

    LaneWalker(WalkState walk, Lanes lanes, NodeBuffers own, TileSchedule tile, int position) {
        this.position = position;
        log = walk.log;
        sort = walk.sort;
        this.walk = walk;
        this.lanes = lanes;
        buffers = walk.buffers;
        results = own.results;
        entries = tile.entries;
    }

    @Override
    protected int run(int paths) {
        if (buffers.metrics[0] > REBASE_AT) {
            rebase(buffers.metrics, paths);
        }
        if (buffers.listSize == 1) {
            walk.hesitated = true;
            walk.cut = -1;
        }
        buffers.paths = paths;
        lanes.load();
        int next = 0;
        do {
            TileSchedule.Entry entry = entries[next++];
            if (entry.walked() == 0 || !hasCloseCall(entry.node())) {
                decide(entry);
                next += entry.walked();
            }
        } while (next < entries.length);
        lanes.store(results);
        return buffers.paths;
    }

    /**
     * A rate-1 or parity node forks on each path's bits from the weakest up. Each costs at least as much as the one
     * before, so once no flip survives none will, and the list is the one that a leaf-by-leaf walk gives.
     */
    private void decide(TileSchedule.Entry entry) {
        if (entry.decisive()) {
            walk.keepOnlyBest();
        }
        walk.fgOps += (long) entry.fgOps() * buffers.paths;
        Lanes.Node node = entry.node();
        node.take(walk.cutAt(position + entry.end() - 1));
        int forks = entry.forks();
        while (forks > 0 && choose(entry)) {
            if (--forks == 0 || buffers.survivors.otherCount == 0) {
                lanes.compact(entry.row());
                break;
            }
            lanes.compact(entry.row() + entry.size());
            node.offerNextFlip(walk.cut);
        }
        node.advanceRegister();
    }

    /** Soft output must see the branches that cannot enter too. */
    private boolean hasCloseCall(Lanes.Node node) {
        return log == null ? node.hasCloseCall(walk.cut, walk.gap) : node.hasCloseCall(log.cut, -1);
    }

    private boolean choose(TileSchedule.Entry entry) {
        if (log != null) {
            return log.choose(lanes, walk, position + entry.end());
        }
        return sort == null ? lanes.choose(walk.gap) : sort.choose();
    }

    /** A metric that saturated stays so, unless all did: then no path is better than another, and they must go on. */
    private static void rebase(short[] metrics, int paths) {
        int best = NEVER;
        for (int path = 0; path < paths; path++) {
            best = Math.min(best, metrics[path]);
        }
        for (int path = 0; path < paths; path++) {
            metrics[path] = (short) (metrics[path] == NEVER && best != NEVER ? NEVER : metrics[path] - best);
        }
    }
}
