package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.stage.LaneDecoder;

/** The answer of the lane that is open. */
final class LaneAnswer extends Answer {
    /** Whether the data bits stand among the lanes' bits as they are, with no precoder to undo. */
    final boolean gathered;

    private final LaneDecoder lanes;
    private final long[] words;
    private final long[] spare;

    LaneAnswer(Framing framing, int block, LaneDecoder lanes) {
        super(framing, block, lanes.bitOps());
        this.lanes = lanes;
        gathered = framing.systematic() || !framing.mother().changesData();
        words = framing.newBuffer();
        spare = framing.newBuffer();
    }

    @Override
    boolean take(int path) {
        read(path, data);
        return framing.check(data, block);
    }

    /** Writes the packed codeword of a path. */
    void codeword(int path, long[] codeword) {
        read(path, spare);
        framing.encodeData(spare, codeword);
    }

    private void read(int path, long[] bits) {
        lanes.words(path, gathered ? bits : words);
        if (!gathered) {
            framing.mother().unprecode(words);
            bitOps.gather(framing.mother().data(), words, bits);
        }
    }
}
