package io.polarlane.internal.decoder.lockstep.kernel;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.simd.FloatToFixed;
import io.polarlane.internal.simd.ScalarFloatToFixed;

/** One decoder's kernels. */
public record Kernels(FloatToFixed floatToFixed, Rows rows, Lanes lanes, BitOps bitOps) {
    /** Makes the kernels of one side. The floatToFixed writes to {@code channel}. */
    public interface Factory {
        Kernels create(Buffers buffers, short[] channel);
    }

    public static Kernels scalar(Buffers buffers, short[] channel) {
        return new Kernels(
                new ScalarFloatToFixed(channel), ScalarRows.INSTANCE, new ScalarLanes(buffers), BitOps.SCALAR);
    }
}
