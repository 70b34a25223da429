package io.polarlane.internal.decoder.plugin;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.LaneDecoder;
import java.util.Arrays;

/** Gives a plug-in many frames at a time. The pipeline sees each of them as a lane. */
final class CodewordLanes implements LaneDecoder {
    /** A batch of a long code has fewer frames, so that it stays within about this many LLRs. */
    private static final int MOST_LLRS = 1 << 20;

    private final MotherCode code;
    private final CodewordBatch batch;
    /** Those of the open lane, which the stage's counters read. */
    private final long[] counts;
    private final long[] word;
    private long handedBack;
    private boolean transformed;
    private boolean gathered;
    private int open;

    CodewordLanes(MotherCode code, CodewordBatch batch, long[] counts) {
        this.code = code;
        this.batch = batch;
        this.counts = counts;
        word = new long[Bits.words(code.length())];
    }

    /** The number of lanes for a mother code of this length. */
    static int suiting(int length) {
        return Math.clamp(MOST_LLRS / length, LOADED, Long.SIZE);
    }

    @Override
    public int lanes() {
        return batch.capacity();
    }

    @Override
    public int fewest() {
        return 1;
    }

    @Override
    public boolean recover(RateMatching matching) {
        return false;
    }

    /** A frame with a NaN, or one that says nothing, is handed back: the pipeline tells those only of lone frames. */
    @Override
    public void load(int lane, float[][] llrs, int[] offsets) {
        for (int i = 0; i < LOADED; i++) {
            float[] frame = batch.load(lane + i, llrs[i], offsets[i]);
            handedBack &= ~(1L << (lane + i));
            if (!isOrdinary(frame)) {
                handedBack |= 1L << (lane + i);
                Arrays.fill(frame, 1);
            }
        }
    }

    private static boolean isOrdinary(float[] frame) {
        boolean saysSomething = false;
        for (float llr : frame) {
            if (Float.isNaN(llr)) {
                return false;
            }
            saysSomething |= llr != 0 && Float.isFinite(llr);
        }
        return saysSomething;
    }

    @Override
    public void decode(int frames, boolean wantsTransformed, boolean wantsGathered) {
        transformed = wantsTransformed;
        gathered = wantsGathered;
        batch.decode(frames);
    }

    @Override
    public long alone() {
        return handedBack;
    }

    @Override
    public int open(int lane) {
        open = lane;
        return batch.open(lane, counts);
    }

    @Override
    public void words(int rank, long[] words) {
        long[] bits = gathered ? word : words;
        System.arraycopy(batch.word(open, rank), 0, bits, 0, word.length);
        if (transformed) {
            bitOps().transform(bits, code.length());
        }
        if (gathered) {
            bitOps().gather(code.data(), bits, words);
        }
    }

    @Override
    public int sorts() {
        return count(Counter.SORTS);
    }

    @Override
    public int fgOps() {
        return count(Counter.FG_OPS);
    }

    private int count(String counter) {
        int index = batch.counters.indexOf(counter);
        return index < 0 ? 0 : Math.clamp(counts[index], 0, Integer.MAX_VALUE);
    }

    @Override
    public BitOps bitOps() {
        return BitOps.SCALAR;
    }
}
