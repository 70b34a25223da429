package io.polarlane.internal.pipeline.stage;

import java.util.List;
import java.util.function.LongSupplier;

/**
 * A count that a decoder keeps of each frame. Results, rows, saved runs and Python take it from this declaration.
 *
 * @param name its key in results, where it stands as a mean over the frames
 * @param lastFrame its value for the frame just decoded
 * @param adds whether a frame's stages and code blocks add up; if not, the largest counts
 */
public record Counter(String name, LongSupplier lastFrame, boolean adds) {
    /** Selections of the best L branches. */
    public static final String SORTS = "sorts";
    /** Scalar f and g evaluations over live paths. */
    public static final String FG_OPS = "fg_ops";
    /** Entries on the stack at the end. */
    public static final String STACK_SIZE = "stack_size";
    /** The counters that every result has, at 0 for a decoder that does not keep them. */
    public static final List<String> ALWAYS = List.of(SORTS, FG_OPS, STACK_SIZE);

    public static Counter of(String name, LongSupplier lastFrame) {
        return new Counter(name, lastFrame, true);
    }

    /** Is 1 for a frame that reaches its stage, so that its mean is the share of those frames. */
    public static Counter share(String name) {
        return new Counter(name, () -> 1, false);
    }

    /** A frame's count so far, with this stage's. */
    public long addedTo(long count) {
        long own = lastFrame.getAsLong();
        return adds ? count + own : Math.max(count, own);
    }
}
