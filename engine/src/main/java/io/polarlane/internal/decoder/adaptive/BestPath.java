package io.polarlane.internal.decoder.adaptive;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.Earlier;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import java.util.List;

/** A list that offers only its best path, and so gives a wrong word one chance to pass the CRC, not L. */
record BestPath(TreeDecoder list) implements TreeDecoder {
    @Override
    public int decode(float[] channel, int offset) {
        return Math.min(list.decode(channel, offset), 1);
    }

    @Override
    public void codeword(int rank, long[] words) {
        list.codeword(rank, words);
    }

    @Override
    public double penalty(int rank) {
        return list.penalty(rank);
    }

    @Override
    public Earlier buildsOn() {
        return list.buildsOn();
    }

    @Override
    public int decodeAfter(long[] earlier, float[] channel, int offset) {
        return Math.min(list.decodeAfter(earlier, channel, offset), 1);
    }

    @Override
    public BitOps bitOps() {
        return list.bitOps();
    }

    @Override
    public List<Counter> counters() {
        return list.counters();
    }
}
