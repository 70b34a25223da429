package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.simd.vector.Shapes.EXACT_INTS;
import static io.polarlane.internal.simd.vector.Shapes.INTS;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.polarlane.internal.decoder.lockstep.kernel.ScalarSort;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.IntVector;

/** {@link ScalarSort} on vectors. The shape is the number of keys, which fill at least one vector. */
final class SortKernel extends Kernel {
    private static final int KEYS = Template.shape(MethodHandles.lookup(), Integer.class);
    private static final int LANES = INTS.length();
    private static final IntVector INDICES = IntVector.zero(INTS).addIndex(1);

    private final int[] keys;

    SortKernel(int[] keys) {
        this.keys = keys;
    }

    @Override
    protected int run(int unused) {
        for (int run = 1; run != KEYS; run *= 2) {
            for (int bit = run, flip = 2 * run - 1; bit != 0; bit >>= 1, flip = bit) {
                IntVector partners = INDICES.lanewise(XOR, flip & (LANES - 1));
                if (bit < LANES) {
                    // Inverting both keys turns the minimum into the maximum, for the upper lane of each pair.
                    IntVector upper = INDICES.and(bit).neg().lanewise(ASHR, Integer.SIZE - 1);
                    for (int i = 0; i < KEYS; i += LANES) {
                        IntVector own = EXACT_INTS.cast(fromArray(INTS, keys, i));
                        own.lanewise(XOR, upper).min(partners.selectFrom(own).lanewise(XOR, upper))
                                .lanewise(XOR, upper).intoArray(keys, i);
                    }
                    continue;
                }
                for (int i = 0; i != KEYS; i = (i + bit + LANES) & ~bit) {
                    int j = i ^ (flip & -LANES);
                    IntVector low = EXACT_INTS.cast(fromArray(INTS, keys, i));
                    IntVector high = partners.selectFrom(EXACT_INTS.cast(fromArray(INTS, keys, j)));
                    low.min(high).intoArray(keys, i);
                    partners.selectFrom(low.max(high)).intoArray(keys, j);
                }
            }
        }
        return 0;
    }
}
