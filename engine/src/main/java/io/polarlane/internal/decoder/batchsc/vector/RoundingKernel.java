package io.polarlane.internal.decoder.batchsc.vector;

import static io.polarlane.internal.simd.vector.FrameRows.ROW;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_FLOATS;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_INTS;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_LONGS;
import static io.polarlane.internal.simd.vector.Shapes.FLOATS;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.NE;

import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.nio.ByteOrder;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;

/**
 * Rounds four frames of floats, and leaves each position's four steps side by side in the root's rows. The operand is
 * where the first of those rows starts. It returns 1 if an LLR may be NaN.
 */
final class RoundingKernel extends Kernel {
    /** The bits of a step, and whether the frames lie in native memory or in arrays. */
    record Shape(int bits, boolean fromMemory) {}

    /** Where the four frames lie. Their starts count floats. */
    static final class Source {
        final float[][] arrays;
        final int[] arrayStarts;
        final long[] memoryStarts = new long[FrameLanes.LOADED];
        MemorySegment memory = MemorySegment.NULL;

        Source(float[][] arrays, int[] arrayStarts) {
            this.arrays = arrays;
            this.arrayStarts = arrayStarts;
        }
    }

    private static final Shape SHAPE = Template.shape(MethodHandles.lookup(), Shape.class);
    private static final boolean WIDE = SHAPE.bits() == Short.SIZE;
    private static final boolean FROM_MEMORY = SHAPE.fromMemory();
    /** The cast to it tells C2 that a segment has no array behind it, whatever others the JVM has seen. */
    private static final Class<? extends MemorySegment> NATIVE = MemorySegment.NULL.getClass();
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();
    /** Adding this rounds a float to a whole number of steps, which then stands in its low bits. */
    private static final float ROUNDER = 0x1.8p23f / (WIDE ? 16 : 4);
    private static final int TOP = Float.floatToRawIntBits(ROUNDER) + (WIDE ? Short.MAX_VALUE : Byte.MAX_VALUE);
    private static final int BOTTOM = Float.floatToRawIntBits(ROUNDER) + (WIDE ? -Short.MAX_VALUE : Byte.MIN_VALUE);
    private static final int LOW_BITS = WIDE ? 0xFFFF : 0xFF;
    private static final int STEP = FLOATS.length();

    private final byte[] cells;
    private final Source source;
    private final int position;
    private final int row;
    private final int length;

    /** It takes {@code length} LLRs from this position of each frame, and writes from this row. */
    RoundingKernel(byte[] cells, Source source, int position, int row, int length) {
        this.cells = cells;
        this.position = position;
        this.row = row;
        this.length = length;
        this.source = source;
    }

    @Override
    protected int run(int first) {
        float[] frameA = source.arrays[0];
        float[] frameB = source.arrays[1];
        float[] frameC = source.arrays[2];
        float[] frameD = source.arrays[3];
        int startA = source.arrayStarts[0] + position;
        int startB = source.arrayStarts[1] + position;
        int startC = source.arrayStarts[2] + position;
        int startD = source.arrayStarts[3] + position;
        MemorySegment memory = NATIVE.cast(source.memory);
        long atA = (source.memoryStarts[0] + position) * Float.BYTES;
        long atB = (source.memoryStarts[1] + position) * Float.BYTES;
        long atC = (source.memoryStarts[2] + position) * Float.BYTES;
        long atD = (source.memoryStarts[3] + position) * Float.BYTES;
        // A NaN stays in a product, which takes one operation where a test would take two.
        FloatVector product = FloatVector.broadcast(FLOATS, 1);
        for (int i = 0; i < length; i += STEP) {
            FloatVector a = EXACT_FLOATS.cast(FROM_MEMORY ? fromMemorySegment(FLOATS, memory, atA + 4L * i, ORDER)
                    : fromArray(FLOATS, frameA, startA + i)).add(ROUNDER);
            FloatVector b = EXACT_FLOATS.cast(FROM_MEMORY ? fromMemorySegment(FLOATS, memory, atB + 4L * i, ORDER)
                    : fromArray(FLOATS, frameB, startB + i)).add(ROUNDER);
            FloatVector c = EXACT_FLOATS.cast(FROM_MEMORY ? fromMemorySegment(FLOATS, memory, atC + 4L * i, ORDER)
                    : fromArray(FLOATS, frameC, startC + i)).add(ROUNDER);
            FloatVector d = EXACT_FLOATS.cast(FROM_MEMORY ? fromMemorySegment(FLOATS, memory, atD + 4L * i, ORDER)
                    : fromArray(FLOATS, frameD, startD + i)).add(ROUNDER);
            product = a.mul(b).mul(c.mul(d)).mul(product);
            // Positive floats order as ints do, and negative ones are negative ints, so this clips every value.
            IntVector stepA = EXACT_INTS.cast(a.reinterpretAsInts()).min(TOP).max(BOTTOM).and(LOW_BITS);
            IntVector stepB = EXACT_INTS.cast(b.reinterpretAsInts()).min(TOP).max(BOTTOM);
            IntVector stepC = EXACT_INTS.cast(c.reinterpretAsInts()).min(TOP).max(BOTTOM).and(LOW_BITS);
            IntVector stepD = EXACT_INTS.cast(d.reinterpretAsInts()).min(TOP).max(BOTTOM);
            int to = first + (row + i) * ROW;
            if (WIDE) {
                LongVector ab = EXACT_LONGS.cast(stepA.or(stepB.lanewise(LSHL, 16)).reinterpretAsLongs());
                LongVector cd = EXACT_LONGS.cast(stepC.or(stepD.lanewise(LSHL, 16)).reinterpretAsLongs());
                LongVector even = ab.and(0xFFFF_FFFFL).or(cd.lanewise(LSHL, 32));
                LongVector odd = cd.and(-1L << 32).or(ab.lanewise(LSHR, 32));
                EXACT_BYTES.cast(even.reinterpretAsBytes()).intoArray(cells, to);
                EXACT_BYTES.cast(odd.reinterpretAsBytes()).intoArray(cells, to + ROW);
            } else {
                IntVector ab = stepA.or(stepB.and(LOW_BITS).lanewise(LSHL, 8));
                IntVector cd = stepC.or(stepD.lanewise(LSHL, 8));
                EXACT_BYTES.cast(ab.or(cd.lanewise(LSHL, 16)).reinterpretAsBytes()).intoArray(cells, to);
            }
        }
        FloatVector last = EXACT_FLOATS.cast(FloatVector.broadcast(FLOATS, 2)).mul(product);
        return last.compare(NE, last).anyTrue() ? 1 : 0;
    }
}
