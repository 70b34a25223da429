package io.polarlane.internal.decoder.batchsc;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.LaneDecoder;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import java.util.Arrays;
import java.util.List;

/** A {@link LaneDecoder} that is given one frame at a time, for what only the lanes can do. */
public final class LoneFrame implements TreeDecoder {
    private final LaneDecoder lanes;
    private final float[] llrs;
    private final float[][] copies = new float[LaneDecoder.LOADED][];
    private final int[] offsets = new int[LaneDecoder.LOADED];
    private final long[] codeword;

    public LoneFrame(LaneDecoder lanes, int length) {
        this.lanes = lanes;
        llrs = new float[length];
        Arrays.fill(copies, llrs);
        codeword = new long[Bits.words(length)];
    }

    @Override
    public int decode(float[] channel, int offset) {
        System.arraycopy(channel, offset, llrs, 0, llrs.length);
        lanes.load(0, copies, offsets);
        lanes.decode(1, false, false);
        boolean isHandedBack = (lanes.alone() & 1) != 0;
        for (int i = 0; isHandedBack && i < llrs.length; i++) {
            if (Float.isNaN(llrs[i])) {
                throw TreeDecoder.notANumber(i);
            }
        }
        lanes.open(0);
        lanes.words(0, codeword);
        return 1;
    }

    @Override
    public boolean doubts(int rank) {
        return ((lanes.alone() | lanes.inDoubt()) & 1) != 0;
    }

    @Override
    public float roundedAway() {
        return lanes.roundedAway();
    }

    @Override
    public void codeword(int rank, long[] words) {
        System.arraycopy(codeword, 0, words, 0, codeword.length);
    }

    /** The summed magnitude of the channel LLRs that the codeword contradicts. */
    @Override
    public double penalty(int rank) {
        double penalty = 0;
        for (int i = 0; i < llrs.length; i++) {
            penalty += Math.max(Bits.get(codeword, i) != 0 ? llrs[i] : -llrs[i], 0);
        }
        return penalty;
    }

    @Override
    public List<Counter> counters() {
        return List.of();
    }
}
