package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.METRIC;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.OTHER;
import static io.polarlane.internal.decoder.lockstep.vector.Columns.STRIDE;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;

import io.polarlane.internal.decoder.lockstep.kernel.Branches;
import jdk.incubator.vector.ShortVector;

/** Marks the branches on offer that are within a bound. */
final class Marks {
    private Marks() {}

    static void mark(short[] cells, int start, int columns, int bound, int otherBound, Branches branches) {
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
