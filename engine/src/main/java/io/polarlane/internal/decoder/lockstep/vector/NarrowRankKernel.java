package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.METRIC;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.OTHER;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;

import io.polarlane.internal.decoder.lockstep.kernel.Branches;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import jdk.incubator.vector.ShortVector;

/**
 * Selects the best L branches of a short list, by counting for each how many come before it. Unlike a bisection it
 * never waits for a mask to reach a general register, which is slow below 512 bits. The shape is the number of
 * lanes that may be live, which are in one column.
 *
 * <p>More than L branches must be within the thresholds, so that the best L all are.
 */
final class NarrowRankKernel extends Kernel {
    private static final int LANES = Template.shape(MethodHandles.lookup(), Integer.class);
    /** From index {@code WIDTH - j}, it has a 1 in the lanes above j, which lose a tie with lane j. */
    private static final short[] ABOVE = new short[2 * WIDTH];

    static {
        Arrays.fill(ABOVE, WIDTH + 1, ABOVE.length, (short) 1);
    }

    private final LaneMemory work;

    NarrowRankKernel(LaneMemory work) {
        this.work = work;
    }

    @Override
    protected int run(int unused) {
        int listSize = work.buffers.listSize;
        short[] cells = work.cells;
        int metrics = work.start + METRIC * WIDTH;
        int others = work.start + OTHER * WIDTH;
        ShortVector metric = EXACT.cast(fromArray(SHORTS, cells, metrics));
        ShortVector other = EXACT.cast(fromArray(SHORTS, cells, others));
        ShortVector otherOnTies = other.add((short) 1);
        // Each branch that comes before adds the sign of a difference, −1. The best L keep a count of 0 or more.
        ShortVector metricPlaces = ShortVector.broadcast(SHORTS, (short) (listSize - 1));
        ShortVector otherPlaces = metricPlaces;
        for (int j = 0; j < LANES; j++) {
            ShortVector ties = fromArray(SHORTS, ABOVE, WIDTH - j);
            ShortVector likelier = EXACT.cast(ShortVector.broadcast(SHORTS, cells[metrics + j]));
            ShortVector unlikelier = EXACT.cast(ShortVector.broadcast(SHORTS, cells[others + j]));
            metricPlaces = likelier.sub(metric.add(ties))
                    .lanewise(ASHR, 15)
                    .add(unlikelier.sub(metric).lanewise(ASHR, 15))
                    .add(metricPlaces);
            otherPlaces = likelier.sub(otherOnTies)
                    .lanewise(ASHR, 15)
                    .add(unlikelier.sub(other.add(ties)).lanewise(ASHR, 15))
                    .add(otherPlaces);
        }
        Branches survivors = work.survivors;
        long stay = EXACT.cast(metricPlaces).compare(GT, (short) -1).toLong();
        long turn = EXACT.cast(otherPlaces).compare(GT, (short) -1).toLong();
        survivors.likelier[0] = stay;
        survivors.others[0] = turn;
        survivors.likelierCount = Long.bitCount(stay);
        survivors.otherCount = Long.bitCount(turn);
        return survivors.otherCount | (work.buffers.paths - survivors.likelierCount);
    }
}
