package io.polarlane.internal.decoder.lockstep.vector;

import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.METRIC;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.NEVER;
import static io.polarlane.internal.decoder.lockstep.kernel.Lanes.OTHER;
import static io.polarlane.internal.decoder.lockstep.vector.Columns.STRIDE;
import static io.polarlane.internal.simd.vector.Shapes.EXACT;
import static io.polarlane.internal.simd.vector.Shapes.SHORTS;
import static io.polarlane.internal.simd.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ByteVector.SPECIES_256;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.S2B;

import io.polarlane.internal.decoder.lockstep.kernel.Branches;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import io.polarlane.internal.simd.Kernel;
import io.polarlane.internal.simd.vector.Shapes;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;

/**
 * {@link Lanes#choose} for a full list whose columns have 32 lanes in all. Each branch's lead over
 * the worst that may survive is cut to a byte, and each bit of those bytes makes a mask of all 64 branches. Eight steps
 * on the masks then find the best L, where a bisection would wait for the vectors at each step.
 */
final class RadixKernel extends Kernel {
    private static final int LANES = 32;
    private static final boolean TWO_COLUMNS = WIDTH < LANES;
    private static final Class<? extends ByteVector> BYTES = Shapes.exact(SPECIES_256, ByteVector.class);
    private static final short LONGEST_LEAD = 0xFF;
    /** Brings the low bytes of a column's lanes before their high bytes. */
    private static final byte[] LOW_THEN_HIGH = new byte[LANES];

    static {
        for (int i = 0; i < LANES; i++) {
            LOW_THEN_HIGH[i] = (byte) (2 * (i % WIDTH) + i / WIDTH);
        }
    }

    private final LaneMemory work;
    private final Kernel general;
    private final short[] withinList = new short[WIDTH];

    /** {@code general} takes over where a metric has saturated, or a byte is too short. */
    RadixKernel(LaneMemory work, Kernel general) {
        this.work = work;
        this.general = general;
        Arrays.fill(withinList, 0, Math.min(work.buffers.listSize - (LANES - WIDTH), WIDTH), (short) -1);
    }

    /** Only x86 turns a vector into a mask quickly. */
    static boolean suits(int listSize) {
        return Shapes.X86 && 2 * WIDTH >= LANES && Columns.count(listSize) * WIDTH == LANES;
    }

    @Override
    protected int run(int gap) {
        short[] cells = work.cells;
        int near = work.start;
        int far = TWO_COLUMNS ? near + STRIDE : near;
        ShortVector d = EXACT.cast(fromArray(SHORTS, cells, far + OTHER * WIDTH));
        ShortVector a = EXACT.cast(fromArray(SHORTS, cells, near + METRIC * WIDTH));
        ShortVector b = EXACT.cast(fromArray(SHORTS, cells, far + METRIC * WIDTH));
        ShortVector c = EXACT.cast(fromArray(SHORTS, cells, near + OTHER * WIDTH));
        int listSize = work.buffers.listSize;
        int best = a.min(b).reduceLanes(MIN);
        // Only the last column has lanes beyond the list's size.
        ShortVector last = b.and(fromArray(SHORTS, withinList, 0));
        int worst = (TWO_COLUMNS ? a.max(last) : last).reduceLanes(MAX);
        if (worst == NEVER) {
            return call(general, gap);
        }
        int bound = best + gap;
        boolean staysFull = worst <= bound;
        if (staysFull) {
            if (c.min(d).reduceLanes(MIN) >= worst) {
                return 0;
            }
            bound = worst;
        }
        ShortVector beyond = EXACT.cast(ShortVector.broadcast(SHORTS, (short) (bound + 1)));
        a = beyond.sub(a).min(LONGEST_LEAD).max((short) 0);
        c = beyond.sub(c).min(LONGEST_LEAD).max((short) 0);
        ByteVector likelier;
        ByteVector others;
        if (TWO_COLUMNS) {
            b = beyond.sub(b).min(LONGEST_LEAD).max((short) 0);
            d = beyond.sub(d).min(LONGEST_LEAD).max((short) 0);
            ByteVector order = BYTES.cast(ByteVector.fromArray(SPECIES_256, LOW_THEN_HIGH, 0));
            likelier = order.selectFrom(BYTES.cast(a.or(b.lanewise(LSHL, Byte.SIZE)).reinterpretAsBytes()));
            others = order.selectFrom(BYTES.cast(c.or(d.lanewise(LSHL, Byte.SIZE)).reinterpretAsBytes()));
        } else {
            likelier = BYTES.cast(a.convertShape(S2B, SPECIES_256, 0));
            others = BYTES.cast(c.convertShape(S2B, SPECIES_256, 0));
        }
        long open = staysFull ? -1 : ~(likelier.eq((byte) 0).toLong() | (others.eq((byte) 0).toLong() << LANES));
        long kept = open;
        Branches survivors = work.survivors;
        if (Long.bitCount(open) > listSize) {
            kept = 0;
            long places = listSize;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                long ones = BYTES.cast(likelier).lt((byte) 0).toLong()
                        | (BYTES.cast(others).lt((byte) 0).toLong() << LANES);
                long count = Long.bitCount(open & ones);
                // The outcome is a coin toss, so it must not be a branch.
                long leavesRoom = (count - places) >> 63;
                kept |= open & ones & leavesRoom;
                places -= count & leavesRoom;
                open &= ones ^ leavesRoom;
                likelier = BYTES.cast(likelier).add(likelier);
                others = BYTES.cast(others).add(others);
            }
            // The branches that are still open tie, unless their leads were cut.
            if (kept == 0) {
                return call(general, gap);
            }
            kept |= Long.expand((1L << places) - 1, open);
            survivors.selections++;
        }
        survivors.likelier[0] = kept & ((1L << LANES) - 1);
        survivors.others[0] = kept >>> LANES;
        survivors.likelierCount = Integer.bitCount((int) kept);
        survivors.otherCount = Long.bitCount(kept >>> LANES);
        return survivors.otherCount | (listSize - survivors.likelierCount);
    }
}
