package io.polarlane.internal.decoder.lockstep;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;

import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.decoder.lockstep.kernel.Fork;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.simd.Kernel;
import org.jspecify.annotations.Nullable;

/** Every fork of a frame: the metrics on offer and which survived. The walk only copies; soft output reads it later. */
final class ForkLog {
    final Fork[] forks;
    int count;
    /** The most that a less likely branch may cost and survive. Costlier ones are offered too, to be logged. */
    int cut;

    private final short[] allowed;
    /** Made at the first fork, since the lanes are built after the log. */
    private @Nullable Kernel recorder;

    /** A frame has at most one fork for each data bit. */
    ForkLog(int dataBits, int listSize) {
        forks = new Fork[dataBits];
        for (int i = 0; i < dataBits; i++) {
            forks[i] = new Fork(listSize);
        }
        allowed = new short[Buffers.padded(listSize)];
    }

    /** {@link Lanes#choose}, for a node that ends before the leaf {@code end}. */
    boolean choose(Lanes lanes, WalkState walk, int end) {
        if (recorder == null) {
            recorder = lanes.recorder(forks);
        }
        Kernel.call(recorder, count);
        Fork fork = forks[count++];
        fork.paths = walk.buffers.paths;
        fork.end = end;
        // Otherwise the gap turns those branches away.
        if (cut < walk.gap && cut < walk.cut) {
            for (int lane = 0; lane < allowed.length; lane++) {
                allowed[lane] = lane < fork.paths && fork.others[lane] - fork.metrics[lane] <= cut
                        ? fork.others[lane] : NEVER;
            }
            lanes.write(Lanes.OTHER, allowed);
        }
        boolean changed = lanes.choose(walk.gap);
        fork.note(walk.buffers.survivors, changed);
        return changed;
    }
}
