package io.polarlane.internal.simd.vector;

import static io.polarlane.internal.simd.MinSum.MAX;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_FLOATS;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_HALF;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_INTS;
import static io.polarlane.internal.simd.vector.Shapes.FLOATS;
import static io.polarlane.internal.simd.vector.Shapes.HALF;
import static io.polarlane.internal.simd.vector.Shapes.INTS;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2S;

import io.polarlane.internal.simd.FloatToFixed;
import io.polarlane.internal.simd.Kernel;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** Rounding on vectors. */
public final class VectorFloatToFixed extends Kernel implements FloatToFixed {
    /** Adding 1.5·2^23 rounds a float to an integer, which then stands in its low bits. */
    private static final float ROUNDER = 0x1.8p23f;
    private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);
    private static final int INFINITY_BITS = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);
    private static final int FLOATS_PER_LINE = 16;
    private static final int PREFETCHED = 2048;
    private static final float[] NO_FRAME = {};

    private final short[] steps;
    /** Through a field, so that C2 does not know the class and inline the call. */
    private final Kernel self = this;
    private float[] channel = NO_FRAME;
    private int offset;
    /** Keeps the prefetching loads from being optimised away. */
    @SuppressWarnings("UnusedVariable")
    private int touched;
    private float scale;

    public VectorFloatToFixed(short[] steps) {
        this.steps = steps;
    }

    @Override
    public int round(float[] frame, int frameOffset, int count, float stepsPerNat) {
        channel = frame;
        offset = frameOffset;
        scale = stepsPerNat;
        int wellScaled = call(self, count);
        channel = NO_FRAME;
        return wellScaled;
    }

    @Override
    protected int run(int count) {
        // A frame is seldom in the nearest caches. One load from each of its lines gets them all on their way at once.
        int loaded = 0;
        for (int i = 0; i < Math.min(count, PREFETCHED); i += FLOATS_PER_LINE) {
            loaded |= Float.floatToRawIntBits(channel[offset + i]);
        }
        touched = loaded;
        IntVector largest = EXACT_INTS.cast(IntVector.zero(INTS));
        for (int i = 0; i < count; i += FLOATS.length()) {
            FloatVector values = EXACT_FLOATS.cast(FloatVector.fromArray(FLOATS, channel, offset + i));
            IntVector rounded = EXACT_INTS.cast(values.mul(scale).add(ROUNDER).reinterpretAsInts());
            largest = rounded.and(Integer.MAX_VALUE).max(largest);
            // Positive floats order as ints do, and negative ones are negative ints, so this clips every value.
            IntVector clipped = rounded.min(ROUNDER_BITS + MAX).max(ROUNDER_BITS - MAX);
            EXACT_HALF.cast(clipped.convertShape(I2S, HALF, 0)).intoArray(steps, START + i);
        }
        if (largest.compare(GT, INFINITY_BITS).anyTrue()) {
            return -1;
        }
        int wellScaled = 0;
        for (int i = 0; i < count; i += WIDTH) {
            // The offset wraps magnitudes below the range round to the top, so one signed compare tests both ends.
            wellScaled += EXACT.cast(fromArray(SHORTS, steps, START + i)).abs()
                    .add((short) (Short.MIN_VALUE - WELL_SCALED_FROM))
                    .lt((short) (Short.MIN_VALUE + WELL_SCALED_BELOW - WELL_SCALED_FROM)).trueCount();
        }
        return wellScaled;
    }
}
