package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.stage.LaneDecoder;

/** The answer of the lane that is open. */
final class LaneAnswer extends Answer {
    /** Whether the data bits stand among the lanes' bits as they are, with no precoder to undo. */
    final boolean gathered;

    private final LaneDecoder lanes;
    private final long[] words;

    LaneAnswer(Framing framing, int block, LaneDecoder lanes) {
        super(framing, block, lanes.bitOps());
        this.lanes = lanes;
        gathered = framing.systematic() || !framing.mother().changesData();
        words = framing.newBuffer();
    }

    @Override
    boolean take(int path) {
        read(path);
        return framing.check(data, block);
    }

    /** Writes the packed codeword of the best path. */
    void bestCodeword(long[] codeword) {
        read(0);
        framing.encodeData(data, codeword);
    }

    private void read(int path) {
        lanes.words(path, gathered ? data : words);
        if (!gathered) {
            framing.mother().unprecode(words);
            bitOps.gather(framing.mother().data(), words, data);
        }
    }
}
