package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes one code block through a decoder's stages, one after another, until one has an answer that stands. */
final class Cascade extends Answer {
    /** The packed codeword of the stage before, for a stage that {@link TreeDecoder#buildsOnEarlier}. */
    final long[] earlier;

    private final TreeDecoder[] trees;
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
        boolean passed;
        paths = 0;
        stagesSkipped = firstStage;
        stagesRun = firstStage;
        do {
            TreeDecoder tree = trees[stagesRun];
            if (tree.buildsOnEarlier()) {
                if (stagesRun > firstStage) {
                    last.codeword(0, earlier);
                }
                paths = tree.decodeAfter(earlier, llrs, offset);
            } else {
                paths = tree.decode(llrs, offset);
            }
            last = tree;
            stagesRun++;
            passed = pick(paths) && isBelieved(rank, sent, start);
        } while (stagesRun < trees.length && (!passed || last.inDoubt()));
        return passed;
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
