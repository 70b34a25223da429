package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.pipeline.soft.Posterior;
import io.polarlane.internal.pipeline.soft.SoftList;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes one code block of a frame through rate recovery, the stages and the CRC check. */
final class BlockDecoder {
    final Framing framing;
    final int block;
    final List<Stage> stages;
    /** Those of the decoder's counters. */
    final List<String> names;

    private final TreeDecoder[] trees;
    /** For each stage, its counter under each of the decoder's names, or null. */
    private final @Nullable Counter[][] counters;
    /** Null where the caller's LLRs are the mother code's, so that they are read in place. */
    private final float @Nullable [] motherLlrs;
    private final BitOps bitOps;
    private final long[] codeword;
    private final long[] data;
    /** Null unless the stage gives soft output. */
    private final @Nullable Posterior posterior;
    private final @Nullable Vetting vetting;
    private RateMatching matching;
    private int identity;
    private int stagesSkipped;
    private int stagesRun;
    private int paths;
    private int chosenRank;

    BlockDecoder(Framing framing, int block, List<Stage> stages, List<String> names) {
        this.framing = framing;
        this.block = block;
        this.stages = stages;
        this.names = names;
        trees = stages.stream().map(Stage::tree).toArray(TreeDecoder[]::new);
        counters = new @Nullable Counter[trees.length][];
        Arrays.setAll(counters, stage -> stages.get(stage).named(names));
        bitOps = trees[0].bitOps();
        motherLlrs = framing.matching().isIdentity() ? null : framing.matching().newMotherLlrs();
        codeword = framing.newBuffer();
        data = framing.newBuffer();
        vetting = Vetting.of(framing);
        matching = framing.matching();
        posterior = trees[0] instanceof SoftList list ? new Posterior(framing, block, list) : null;
    }

    /** A decoder with another first stage, which shares the later ones. */
    BlockDecoder startingWith(Stage first) {
        return new BlockDecoder(
                framing, block, Stream.concat(Stream.of(first), stages.stream().skip(1)).toList(), names);
    }

    /** Decodes this block's part of a frame into its part of the payload. The offsets are those of the whole frame. */
    boolean decode(float[] frame, int frameOffset, byte[] payload, int payloadOffset) {
        return decode(frame, frameOffset, payload, payloadOffset, 0);
    }

    /** The same, for a frame that the stages before {@code firstStage} have not settled. */
    boolean decode(float[] frame, int frameOffset, byte[] payload, int payloadOffset, int firstStage) {
        int start = frameOffset + block * framing.matching().length();
        boolean passed = attempt(framing.matching(), frame, start, firstStage) && !saysNothing(frame, start);
        identity = framing.outer().identity(data);
        if (!passed && !framing.alternatives().isEmpty()) {
            passed = tryAlternatives(frame, start);
        }
        framing.segmentation().unpack(data, block, payload, payloadOffset, bitOps);
        if (posterior != null) {
            float[] weighed = motherLlrs == null ? frame : motherLlrs;
            posterior.weigh(weighed, motherLlrs == null ? start : 0, chosenRank, passed);
        }
        return passed;
    }

    private boolean attempt(RateMatching tried, float[] frame, int start, int firstStage) {
        matching = tried;
        float[] llrs = frame;
        int offset = start;
        if (motherLlrs != null) {
            tried.recover(frame, start, motherLlrs);
            llrs = motherLlrs;
            offset = 0;
        }
        boolean passed;
        paths = 0;
        stagesSkipped = firstStage;
        stagesRun = firstStage;
        do {
            long[] wanted = stagesRun == firstStage ? null : trees[stagesRun].scCodeword();
            if (wanted != null) {
                trees[stagesRun - 1].codeword(0, wanted);
            }
            paths = trees[stagesRun].decode(llrs, offset);
            stagesRun++;
            passed = pick() && isBelieved(chosenRank, frame, start);
        } while (stagesRun < trees.length && (!passed || trees[stagesRun - 1].inDoubt()));
        return passed;
    }

    /** Where none passes, the first attempt is made again, so that the best guess and the counts are its own. */
    private boolean tryAlternatives(float[] frame, int start) {
        for (int i = 0; i < framing.alternatives().size(); i++) {
            if (attempt(framing.alternatives().get(i), frame, start, 0) && !saysNothing(frame, start)) {
                identity = i;
                return true;
            }
        }
        attempt(framing.matching(), frame, start, 0);
        return false;
    }

    private boolean isBelieved(int rank, float[] frame, int start) {
        return vetting == null || vetting.believes(trees[stagesRun - 1], rank, paths, frame, start);
    }

    /** The identity in the last frame's CRC, or the number of the alternative that it passed with, or else −1. */
    int identity() {
        return identity;
    }

    void codeword(long[] words) {
        trees[stagesRun - 1].codeword(chosenRank, words);
    }

    /** The one that the last frame was decoded with. */
    RateMatching matching() {
        return matching;
    }

    /** That of the last frame, where the stage gives soft output. */
    Posterior posterior() {
        return Objects.requireNonNull(posterior);
    }

    /** How many paths of the last frame reached the end. */
    int paths() {
        return paths;
    }

    /** The rank of the path that {@link #decode} gave. */
    int chosenRank() {
        return chosenRank;
    }

    /** Writes a path's part of the payload, and tells whether it passes the CRC. */
    boolean payload(int rank, byte[] payload, float[] frame) {
        int start = block * matching.length();
        boolean passed = extract(rank) && !saysNothing(frame, start) && isBelieved(rank, frame, start);
        framing.segmentation().unpack(data, block, payload, 0, bitOps);
        return passed;
    }

    double metric(int rank) {
        return rank < paths ? trees[stagesRun - 1].penalty(rank) : Double.POSITIVE_INFINITY;
    }

    /** A count that a stage keeps, of the last frame that it ran. */
    long count(int stage, int counter) {
        return Objects.requireNonNull(counters[stage][counter]).addedTo(0);
    }

    /** The last frame's count so far, with that of the stages that this block ran. */
    long addCount(int counter, long soFar) {
        long count = soFar;
        for (int stage = stagesSkipped; stage < stagesRun; stage++) {
            Counter own = counters[stage][counter];
            count = own == null ? count : own.addedTo(count);
        }
        return count;
    }

    /**
     * How many LLRs other than 0 an answer needs. Ties are decided as 0, and zeros pass most CRCs, so that answer needs
     * as many as it has bits.
     */
    static int evidenceNeeded(Framing framing, long[] data) {
        int bits = framing.segmentation().blockLength();
        return framing.hasCrc() && Bits.areZero(data, bits) ? bits : 1;
    }

    /** Whether the LLRs are too few to have led to the answer. */
    private boolean saysNothing(float[] frame, int start) {
        int needed = evidenceNeeded(framing, data);
        for (int i = 0; i < framing.matching().length() && needed > 0; i++) {
            needed -= frame[start + i] != 0 ? 1 : 0;
        }
        return needed > 0;
    }

    /** Leaves in {@code data} the best path that passes the CRC, or else the best path. */
    private boolean pick() {
        for (chosenRank = 0; chosenRank < paths; chosenRank++) {
            if (extract(chosenRank)) {
                return true;
            }
        }
        chosenRank = 0;
        if (paths == 0) {
            Arrays.fill(data, 0);
        } else if (paths > 1) {
            extract(0);
        }
        return false;
    }

    private boolean extract(int rank) {
        trees[stagesRun - 1].codeword(rank, codeword);
        return framing.extract(codeword, block, data, bitOps);
    }
}
