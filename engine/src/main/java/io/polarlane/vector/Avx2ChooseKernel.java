package io.polarlane.vector;

import static io.polarlane.kernel.Lanes.METRIC;
import static io.polarlane.kernel.Lanes.NEVER;
import static io.polarlane.kernel.Lanes.OTHER;
import static io.polarlane.vector.Columns.STRIDE;
import static io.polarlane.vector.FrameRows.BYTES;
import static io.polarlane.vector.Shapes.EXACT;
import static io.polarlane.vector.Shapes.EXACT_BYTES;
import static io.polarlane.vector.Shapes.SHORTS;
import static io.polarlane.vector.Shapes.WIDTH;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;

import io.polarlane.kernel.Branches;
import io.polarlane.kernel.Kernel;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;

/**
 * {@link io.polarlane.kernel.Lanes#choose} for a full list of 32 in two columns. Each branch's lead over the worst path
 * is cut to a byte, and each bit of those bytes makes a mask of all 64 branches. Eight steps on the masks then find the
 * best 32, where a bisection would wait for the vectors at each step.
 */
final class Avx2ChooseKernel extends Kernel {
    static final int PATHS = 32;

    private static final short LONGEST_LEAD = 0xFF;
    /** Brings the low bytes of all lanes before their high bytes. */
    private static final byte[] LOW_THEN_HIGH = new byte[2 * WIDTH];

    static {
        for (int i = 0; i < LOW_THEN_HIGH.length; i++) {
            LOW_THEN_HIGH[i] = (byte) (2 * (i % WIDTH) + i / WIDTH);
        }
    }

    private final LaneMemory work;
    private final Kernel general;

    /** {@code general} takes over where the list is not full, the gap drops a path, or a byte is too short. */
    Avx2ChooseKernel(LaneMemory work, Kernel general) {
        this.work = work;
        this.general = general;
    }

    @Override
    protected int run(int gap) {
        short[] cells = work.cells;
        int start = work.start;
        ShortVector d = EXACT.cast(fromArray(SHORTS, cells, start + STRIDE + OTHER * WIDTH));
        ShortVector a = EXACT.cast(fromArray(SHORTS, cells, start + METRIC * WIDTH));
        ShortVector b = EXACT.cast(fromArray(SHORTS, cells, start + STRIDE + METRIC * WIDTH));
        ShortVector c = EXACT.cast(fromArray(SHORTS, cells, start + OTHER * WIDTH));
        short worst = a.max(b).reduceLanes(MAX);
        if (worst == NEVER || worst > a.min(b).reduceLanes(MIN) + gap) {
            return call(general, gap);
        }
        if (c.min(d).reduceLanes(MIN) >= worst) {
            return 0;
        }
        ShortVector beyond = EXACT.cast(ShortVector.broadcast(SHORTS, (short) (worst + 1)));
        ShortVector ab = beyond.sub(a).min(LONGEST_LEAD).or(beyond.sub(b).min(LONGEST_LEAD).lanewise(LSHL, Byte.SIZE));
        ShortVector cd = beyond.sub(c).min(LONGEST_LEAD).max((short) 0)
                .or(beyond.sub(d).min(LONGEST_LEAD).max((short) 0).lanewise(LSHL, Byte.SIZE));
        ByteVector order = EXACT_BYTES.cast(ByteVector.fromArray(BYTES, LOW_THEN_HIGH, 0));
        ByteVector likelier = order.selectFrom(EXACT_BYTES.cast(ab.reinterpretAsBytes()));
        ByteVector others = order.selectFrom(EXACT_BYTES.cast(cd.reinterpretAsBytes()));
        long kept = 0;
        long open = -1;
        long places = PATHS;
        for (int bit = 0; bit < Byte.SIZE; bit++) {
            long ones = EXACT_BYTES.cast(likelier).lt((byte) 0).toLong()
                    | (EXACT_BYTES.cast(others).lt((byte) 0).toLong() << PATHS);
            long count = Long.bitCount(open & ones);
            // The outcome is a coin toss, so it must not be a branch.
            long leavesRoom = (count - places) >> 63;
            kept |= open & ones & leavesRoom;
            places -= count & leavesRoom;
            open &= ones ^ leavesRoom;
            likelier = EXACT_BYTES.cast(likelier).add(likelier);
            others = EXACT_BYTES.cast(others).add(others);
        }
        // The branches that are still open tie, unless their leads were cut.
        return kept == 0 ? call(general, gap) : keep(kept | Long.expand((1L << places) - 1, open));
    }

    private int keep(long branches) {
        Branches survivors = work.survivors;
        survivors.selections++;
        survivors.likelier[0] = branches & ((1L << PATHS) - 1);
        survivors.others[0] = branches >>> PATHS;
        survivors.likelierCount = Integer.bitCount((int) branches);
        survivors.otherCount = PATHS - survivors.likelierCount;
        return survivors.otherCount;
    }
}
