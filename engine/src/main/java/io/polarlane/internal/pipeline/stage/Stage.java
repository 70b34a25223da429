package io.polarlane.internal.pipeline.stage;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a frame. A decoder's stages are tried in turn, until one has an answer that passes the CRC and that it
 * does not doubt, or that its {@link Voucher} vouches for.
 */
public record Stage(TreeDecoder tree, List<Counter> counters, @Nullable OnLanes onLanes, @Nullable Voucher voucher) {
    /**
     * How a stage gives the same answers and counts for many frames at once. Counters that the lanes do not
     * keep must be the same for every frame.
     *
     * @param stray makes the stage's scalar twin, for the odd frame that the lanes hand back: vector kernels that are
     *     so seldom used would never be compiled, and would be far slower
     */
    public record OnLanes(Supplier<LaneDecoder> lanes, Supplier<Stage> stray) {}

    public Stage(TreeDecoder tree, List<Counter> counters, @Nullable OnLanes onLanes) {
        this(tree, counters, onLanes, null);
    }

    public static Stage of(TreeDecoder tree) {
        return new Stage(tree, tree.counters(), null);
    }

    /** This stage with another counter. */
    public Stage counting(Counter counter) {
        return new Stage(tree, Stream.concat(counters.stream(), Stream.of(counter)).toList(),
                onLanes == null ? null : new OnLanes(onLanes.lanes, () -> onLanes.stray.get().counting(counter)),
                voucher);
    }

    public Stage vouchedBy(Voucher other) {
        return new Stage(tree, counters,
                onLanes == null ? null : new OnLanes(onLanes.lanes, () -> onLanes.stray.get().vouchedBy(other)), other);
    }
}
