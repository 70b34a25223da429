package io.polarlane.kernel;

import io.polarlane.core.BitOps;
import io.polarlane.core.LaneDecoder;
import java.util.Optional;
import java.util.function.Supplier;

/** One decoder's kernels. */
public record Kernels(FloatToFixed floatToFixed, Rows rows, Lanes lanes, BitOps bitOps) {
    /** Makes the kernels of one side, scalar or vector. The floatToFixed writes to {@code channel}. */
    public interface Side {
        Kernels create(Buffers buffers, short[] channel);

        default FrameLanes frameLanes(FrameLanes.Layout layout) {
            return new ScalarFrameLanes(layout);
        }

        /** What makes lanes for this list, if they are quicker than the lockstep decoder, whose bits they give. */
        default Optional<Supplier<LaneDecoder>> listLanes(ShortList list) {
            return Optional.empty();
        }
    }

    public static Kernels scalar(Buffers buffers, short[] channel) {
        return new Kernels(
                new ScalarFloatToFixed(channel), ScalarRows.INSTANCE, new ScalarLanes(buffers), BitOps.SCALAR);
    }
}
