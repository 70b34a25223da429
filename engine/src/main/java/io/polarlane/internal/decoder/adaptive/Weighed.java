package io.polarlane.internal.decoder.adaptive;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.pipeline.soft.SoftList;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.Earlier;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.simd.Odds;
import java.util.Arrays;
import java.util.List;

/**
 * A stage with soft output. It answers as it does without, and only if that answer stands is the frame decoded again,
 * by a twin that keeps the rivals and an account of its discards.
 */
final class Weighed implements SoftList {
    private final TreeDecoder tree;
    private final SoftList twin;
    private final long[] word;
    private float[] llrs = {};
    private int offset;
    /** The answer's rank in the twin's list, or −1. */
    private int found;
    private int twinsPaths;

    private Weighed(TreeDecoder tree, SoftList twin) {
        this.tree = tree;
        this.twin = twin;
        word = new long[twin.odds().word.length];
    }

    /** The twin's tree is a {@link SoftList}. */
    static Stage of(Stage stage, Stage twin) {
        return new Stage(new Weighed(stage.tree(), (SoftList) twin.tree()), stage.counters(), null, stage.voucher());
    }

    @Override
    public int decode(float[] channel, int start) {
        llrs = channel;
        offset = start;
        return tree.decode(channel, start);
    }

    @Override
    public int decodeAfter(long[] earlier, float[] channel, int start) {
        llrs = channel;
        offset = start;
        return tree.decodeAfter(earlier, channel, start);
    }

    @Override
    public double unvisited(int rank) {
        Odds odds = twin.odds();
        twinsPaths = twin.decode(llrs, offset);
        tree.codeword(rank, word);
        for (found = 0; found < twinsPaths; found++) {
            twin.codeword(found, odds.word);
            if (Arrays.equals(word, odds.word)) {
                return twin.unvisited(found);
            }
        }
        // A bound can save a path that the twin loses. The twin's account is then kept against its own best path.
        found = -1;
        twin.codeword(0, odds.word);
        odds.load(llrs, offset);
        double behind = Math.min(tree.penalty(rank) - twin.penalty(0), Float.MAX_EXPONENT);
        double weight = twin.unvisited(0) * Math.exp(behind);
        tree.codeword(rank, odds.word);
        odds.load(llrs, offset);
        return weight;
    }

    @Override
    public int rivals(int rank, double nats, long[][] codewords) {
        if (found >= 0) {
            return twin.rivals(found, nats, codewords);
        }
        for (int path = 0; path < twinsPaths; path++) {
            twin.codeword(path, codewords[path]);
        }
        return twinsPaths;
    }

    @Override
    public int listSize() {
        return twin.listSize();
    }

    @Override
    public Odds odds() {
        return twin.odds();
    }

    @Override
    public void codeword(int rank, long[] words) {
        tree.codeword(rank, words);
    }

    @Override
    public double penalty(int rank) {
        return tree.penalty(rank);
    }

    @Override
    public boolean doubts(int rank) {
        return tree.doubts(rank);
    }

    @Override
    public Earlier buildsOn() {
        return tree.buildsOn();
    }

    @Override
    public BitOps bitOps() {
        return tree.bitOps();
    }

    @Override
    public List<Counter> counters() {
        return tree.counters();
    }
}
