package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.METRIC;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.OTHER;
import static io.polarlane.internal.decoder.lockstep.vector.Columns.STRIDE;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.EXACT_BYTES;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.polarlane.internal.decoder.lockstep.kernel.Branches;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ShortVector;

/**
 * Selects the best L of the marked branches by a bisection on the metric. The shape is the number of columns, or 0 for
 * any. The operand has the best metric in its high half, and in its low one a metric that more than L are within.
 */
final class BisectionKernel extends Kernel {
    private static final int COLUMNS = Template.shape(MethodHandles.lookup(), Integer.class);

    private final LaneMemory work;

    BisectionKernel(LaneMemory work) {
        this.work = work;
    }

    @Override
    protected int run(int range) {
        int paths = work.buffers.paths;
        int listSize = work.buffers.listSize;
        short[] cells = work.cells;
        int start = work.start;
        int columns = COLUMNS > 0 ? COLUMNS : Columns.count(paths);
        Branches survivors = work.survivors;
        int low = (range >> Short.SIZE) - 1;
        int high = range & 0xFFFF;
        int surplus = survivors.count() - listSize;
        // Metrics crowd towards the worst. So guesses step down from there, by the surplus's share of a quarter of the
        // range and then twice as boldly, and halve the range only once one has kept too few.
        int caution = Integer.SIZE + 1 - Integer.numberOfLeadingZeros(listSize);
        int step = ((high - low) * surplus) >> caution;
        while (high - low > 1 && surplus != 0) {
            int middle = Math.max(high - 1 - step, (low + high) >> 1);
            surplus = count(cells, start, columns, middle) - listSize;
            // The outcome is a coin toss, so it must not be a branch.
            int tooMany = -surplus >> 31;
            caution = Math.max(caution - 1, 0) & tooMany;
            step = (((middle - low) * Math.max(surplus, 1)) >> caution) | (~tooMany & NEVER);
            low = middle + ((low - middle) & tooMany);
            high += (middle - high) & tooMany;
        }
        Marks.mark(cells, start, columns, low, low, survivors);
        if (surplus != 0) {
            Marks.mark(cells, start, columns, high, high, work.withTies);
            survivors.fillFrom(work.withTies, paths, listSize);
        }
        return survivors.otherCount | (paths - survivors.likelierCount);
    }

    private static int count(short[] cells, int start, int columns, int bound) {
        ShortVector limit = ShortVector.broadcast(SHORTS, (short) (bound + 1));
        int count = 0;
        for (int column = 0; column < columns; column++) {
            ShortVector metric = EXACT.cast(fromArray(SHORTS, cells, start + column * STRIDE + METRIC * WIDTH));
            ShortVector other = EXACT.cast(fromArray(SHORTS, cells, start + column * STRIDE + OTHER * WIDTH));
            if (WIDTH == 16) {
                // AVX2 has a mask of bytes at once, and one of shorts only after two shuffles. Each sign takes a byte.
                ShortVector signs =
                        metric.sub(limit).lanewise(LSHR, Byte.SIZE).or(other.sub(limit).and((short) 0xFF00));
                count += EXACT_BYTES.cast(signs.reinterpretAsBytes()).lt((byte) 0).trueCount();
            } else {
                count += metric.lt(limit).trueCount() + other.lt(limit).trueCount();
            }
        }
        return count;
    }
}
