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
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;

import io.polarlane.internal.decoder.lockstep.kernel.Branches;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.Template;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ShortVector;
import org.jspecify.annotations.Nullable;

/**
 * {@link Lanes#choose}: two compares mask the branches, and only if more than L remain does a
 * bisection on the metric select among them. The shape is the number of columns, or 0 for any.
 */
final class ChooseKernel extends Kernel {
    private static final int COLUMNS = Template.shape(MethodHandles.lookup(), Integer.class);

    private final LaneMemory work;
    private final @Nullable Kernel ranking;

    /** {@code ranking} is the {@link NarrowRankKernel} for so few paths, if there is one. */
    ChooseKernel(LaneMemory work, @Nullable Kernel ranking) {
        this.ranking = ranking;
        this.work = work;
    }

    @Override
    protected int run(int gap) {
        int paths = work.buffers.paths;
        int listSize = work.buffers.listSize;
        short[] cells = work.cells;
        int start = work.start;
        int columns = COLUMNS > 0 ? COLUMNS : Columns.count(paths);
        int best = best(cells, start, columns);
        if (best == NEVER) {
            return 0;
        }
        int bound = Math.min(best + gap, NEVER - 1);
        int entryBound = paths == listSize ? Math.min(bound, worst(cells, start, columns) - 1) : bound;
        Branches survivors = work.survivors;
        mark(cells, start, columns, bound, entryBound, survivors);
        if (survivors.count() <= listSize) {
            return survivors.otherCount | (paths - survivors.likelierCount);
        }
        survivors.selections++;
        if (COLUMNS == 1 && ranking != null) {
            return call(ranking, listSize);
        }
        int low = best - 1;
        int high = Math.min(entryBound + 1, bound);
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
        mark(cells, start, columns, low, low, survivors);
        if (surplus != 0) {
            mark(cells, start, columns, high, high, work.withTies);
            survivors.fillFrom(work.withTies, paths, listSize);
        }
        return survivors.otherCount | (paths - survivors.likelierCount);
    }

    private static int best(short[] cells, int start, int columns) {
        ShortVector best = EXACT.cast(fromArray(SHORTS, cells, start + METRIC * WIDTH));
        for (int column = 1; column < columns; column++) {
            best = EXACT.cast(fromArray(SHORTS, cells, start + column * STRIDE + METRIC * WIDTH)).min(best);
        }
        return EXACT.cast(best).reduceLanes(MIN);
    }

    /** The largest metric below NEVER, which adding 1 wraps round to the bottom. */
    private static int worst(short[] cells, int start, int columns) {
        ShortVector worst = EXACT.cast(fromArray(SHORTS, cells, start + METRIC * WIDTH)).add((short) 1);
        for (int column = 1; column < columns; column++) {
            worst = EXACT.cast(fromArray(SHORTS, cells, start + column * STRIDE + METRIC * WIDTH)).add((short) 1)
                    .max(worst);
        }
        return EXACT.cast(worst).reduceLanes(MAX) - 1;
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

    private static void mark(short[] cells, int start, int columns, int bound, int otherBound, Branches branches) {
        long likelier = 0;
        long others = 0;
        int likelierCount = 0;
        int otherCount = 0;
        for (int column = 0; column < columns; column++) {
            ShortVector metric = EXACT.cast(fromArray(SHORTS, cells, start + column * STRIDE + METRIC * WIDTH));
            ShortVector other = EXACT.cast(fromArray(SHORTS, cells, start + column * STRIDE + OTHER * WIDTH));
            long stay = metric.lt((short) (bound + 1)).toLong();
            long turn = other.lt((short) (otherBound + 1)).toLong();
            int lane = column * WIDTH;
            long earlier = (1L << lane) - 1;
            likelier = (likelier & earlier) | (stay << lane);
            others = (others & earlier) | (turn << lane);
            branches.likelier[lane >>> 6] = likelier;
            branches.others[lane >>> 6] = others;
            likelierCount += Long.bitCount(stay);
            otherCount += Long.bitCount(turn);
        }
        branches.likelierCount = likelierCount;
        branches.otherCount = otherCount;
    }
}
