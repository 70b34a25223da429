package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_FLOATS;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_INTS;
import static io.polarlane.internal.simd.vector.Shapes.FLOATS;
import static io.polarlane.internal.simd.vector.Shapes.INTS;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.polarlane.internal.decoder.lockstep.kernel.Discards;
import io.polarlane.internal.decoder.lockstep.kernel.Fork;
import io.polarlane.internal.simd.Kernel;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;

/** {@link Discards} on vectors. A lane of ints holds a pair of metrics, neither of them negative. */
final class VectorDiscards extends Discards {
    private static final int[] EVEN_LANE_BITS = IntStream.range(0, WIDTH / 2).map(pair -> 1 << (2 * pair)).toArray();

    private final Kernel likelier = new Row(true);
    private final Kernel others = new Row(false);
    private Fork fork = new Fork(1);
    private int reference;

    VectorDiscards(int listSize) {
        super(listSize);
    }

    @Override
    protected void addBits(Fork next, int referenceMetric, int weightBits) {
        fork = next;
        reference = referenceMetric;
        Kernel.call(likelier, weightBits);
        Kernel.call(others, weightBits);
    }

    /** Adds one kind of branch. The operand is the weight's bits. */
    private final class Row extends Kernel {
        private final boolean isLikelier;

        Row(boolean isLikelier) {
            this.isLikelier = isLikelier;
        }

        @Override
        protected int run(int weightBits) {
            short[] metrics = isLikelier ? fork.metrics : fork.others;
            long[] lost = isLikelier ? fork.likelierLost : fork.othersLost;
            IntVector laneBits = EXACT_INTS.cast(IntVector.fromArray(INTS, EVEN_LANE_BITS, 0));
            int end = (fork.paths + WIDTH - 1) & -WIDTH;
            for (int lane = 0; lane != end; lane += WIDTH) {
                int marks = (int) (lost[lane >>> 6] >>> lane);
                IntVector pairs =
                        EXACT_INTS.cast(EXACT.cast(ShortVector.fromArray(SHORTS, metrics, lane)).reinterpretAsInts());
                IntVector even = pairs.and(0xFFFF).sub(reference).min(maxLag).max(-maxLead).mul(-bitsPerStep)
                        .add(weightBits).min(MAX_BITS).max(MIN_BITS).blend(0, laneBits.and(marks).compare(EQ, 0));
                IntVector odd = pairs.lanewise(LSHR, Short.SIZE).sub(reference).min(maxLag).max(-maxLead)
                        .mul(-bitsPerStep).add(weightBits).min(MAX_BITS).max(MIN_BITS)
                        .blend(0, laneBits.and(marks >>> 1).compare(EQ, 0));
                EXACT_FLOATS.cast(even.reinterpretAsFloats()).add(EXACT_FLOATS.cast(odd.reinterpretAsFloats()))
                        .add(EXACT_FLOATS.cast(FloatVector.fromArray(FLOATS, sums, lane >>> 1)))
                        .intoArray(sums, lane >>> 1);
            }
            return 0;
        }
    }
}
