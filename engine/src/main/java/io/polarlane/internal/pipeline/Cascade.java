package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.stage.Earlier;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.pipeline.stage.Voucher;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes one code block through a decoder's stages, one after another, until one has an answer that stands. */
final class Cascade extends Answer {
    /** The packed codeword that a stage {@link TreeDecoder#buildsOn builds on}. */
    final long[] earlier;

    private final TreeDecoder[] trees;
    private final @Nullable Voucher[] vouchers;
    private final StageCounts[] counts;
    private final long[] codeword;
    private final @Nullable Vetting vetting;
    private TreeDecoder last;
    private int stagesSkipped;
    private int stagesRun;
    private int paths;

    Cascade(Framing framing, int block, List<Stage> stages, List<String> names) {
        super(framing, block, stages.getFirst().tree().bitOps());
        trees = stages.stream().map(Stage::tree).toArray(TreeDecoder[]::new);
        vouchers = new @Nullable Voucher[trees.length];
        for (int stage = 0; stage < trees.length; stage++) {
            vouchers[stage] = stages.get(stage).voucher();
        }
        counts = new StageCounts[trees.length];
        Arrays.setAll(counts, stage -> new StageCounts(stages.get(stage), names));
        earlier = framing.newBuffer();
        codeword = framing.newBuffer();
        vetting = Vetting.of(framing);
        last = trees[0];
    }

    /**
     * Decodes the mother code's {@code llrs}, which come from those {@code sent}, and tells whether the answer passed.
     * A caller that skips stages has filled {@link #earlier}.
     */
    boolean run(int firstStage, float[] llrs, int offset, float[] sent, int start) {
        paths = 0;
        stagesSkipped = firstStage;
        stagesRun = firstStage;
        boolean hasEarlier = firstStage > 0 && isHandedOn(trees[firstStage].buildsOn());
        while (true) {
            last = trees[stagesRun++];
            paths = hasEarlier ? last.decodeAfter(earlier, llrs, offset) : last.decode(llrs, offset);
            boolean passed = pick(paths) && isBelieved(rank, sent, start);
            if (stagesRun == trees.length || (passed && stands(llrs, offset))) {
                return passed;
            }
            Earlier wanted = trees[stagesRun].buildsOn();
            boolean handsOn = wanted == Earlier.SC_PATH || (wanted == Earlier.ANSWER && passed);
            if (handsOn) {
                last.codeword(rank, earlier);
            }
            // A stage that declined the frame leaves what it was given to the next.
            hasEarlier = handsOn || (hasEarlier && paths == 0);
        }
    }

    private boolean stands(float[] llrs, int offset) {
        Voucher voucher = vouchers[lastStage()];
        if (voucher == null) {
            return !last.doubts(rank);
        }
        if (!voucher.isAlwaysNeeded() && !last.doubts(rank)) {
            return true;
        }
        last.codeword(rank, codeword);
        return voucher.vouchesFor(codeword, llrs, offset);
    }

    /** Whether the codeword that a caller has put in {@link #earlier} is what is wanted. */
    private boolean isHandedOn(Earlier wanted) {
        if (wanted != Earlier.ANSWER || !framing.hasCrc()) {
            return wanted != Earlier.NOTHING;
        }
        System.arraycopy(earlier, 0, codeword, 0, codeword.length);
        return framing.extract(codeword, block, data, bitOps);
    }

    @Override
    boolean take(int path) {
        last.codeword(path, codeword);
        return framing.extract(codeword, block, data, bitOps);
    }

    boolean isBelieved(int path, float[] sent, int start) {
        return vetting == null || vetting.believes(last, path, paths, sent, start);
    }

    /** The stage that gave the answer. */
    TreeDecoder last() {
        return last;
    }

    int lastStage() {
        return stagesRun - 1;
    }

    /** How many of its paths reached the end. */
    int paths() {
        return paths;
    }

    StageCounts counts(int stage) {
        return counts[stage];
    }

    /** A count so far, with that of the stages that the last block went through. */
    long addCount(int counter, long soFar) {
        long count = soFar;
        for (int stage = stagesSkipped; stage < stagesRun; stage++) {
            count = counts[stage].addedTo(counter, count);
        }
        return count;
    }
}
