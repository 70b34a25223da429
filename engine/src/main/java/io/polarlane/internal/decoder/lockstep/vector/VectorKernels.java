package io.polarlane.internal.decoder.lockstep.vector;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.decoder.lockstep.kernel.Kernels;
import io.polarlane.internal.simd.vector.Shapes;
import io.polarlane.internal.simd.vector.VectorFloatToFixed;
import io.polarlane.internal.simd.vector.WideBitOps;

/** The way into this package. Load it only where the incubator module is present. */
public final class VectorKernels {
    private VectorKernels() {}

    public static Kernels create(Buffers buffers, short[] channel) {
        return new Kernels(new VectorFloatToFixed(channel), VectorRows.INSTANCE,
                new VectorLanes(new LaneMemory(buffers)), Shapes.BITS == 512 ? new WideBitOps() : BitOps.SCALAR);
    }
}
