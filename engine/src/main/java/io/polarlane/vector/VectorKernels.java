package io.polarlane.vector;

import io.polarlane.core.BitOps;
import io.polarlane.core.LaneDecoder;
import io.polarlane.kernel.Buffers;
import io.polarlane.kernel.FrameLanes;
import io.polarlane.kernel.Kernels;
import io.polarlane.kernel.ShortList;
import java.util.Optional;
import java.util.function.Supplier;

/** The way into this package. Load it only where the incubator module is present. */
public final class VectorKernels {
    private VectorKernels() {}

    /** The width that the kernels would use. They need at least 128. */
    public static int bits() {
        return Shapes.BITS;
    }

    public static Kernels.Side side() {
        return new Kernels.Side() {
            @Override
            public Kernels create(Buffers buffers, short[] channel) {
                return VectorKernels.create(buffers, channel);
            }

            @Override
            public FrameLanes frameLanes(FrameLanes.Layout layout) {
                return layout.length() < VectorFrameLanes.MIN_LENGTH
                        ? Kernels.Side.super.frameLanes(layout)
                        : new VectorFrameLanes(layout);
            }

            @Override
            public Optional<Supplier<LaneDecoder>> listLanes(ShortList list) {
                return ListLanes.takes(list) ? Optional.of(() -> new ListLanes(list)) : Optional.empty();
            }
        };
    }

    /** For frames that come from lanes. */
    static BitOps frameBitOps() {
        return Shapes.BITS == 512 ? new WideBitOps() : new NarrowBitOps();
    }

    public static Kernels create(Buffers buffers, short[] channel) {
        return new Kernels(new VectorFloatToFixed(channel), VectorRows.INSTANCE,
                new VectorLanes(new LaneMemory(buffers)), Shapes.BITS == 512 ? new WideBitOps() : BitOps.SCALAR);
    }
}
