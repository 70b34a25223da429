package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.pipeline.soft.Posterior;
import io.polarlane.internal.pipeline.soft.SoftList;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.pipeline.stage.Voucher;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decodes one code block of a frame alone, under each of the rate matchings that it may have been sent with. */
final class BlockDecoder {
    final Framing framing;
    final int block;
    final List<Stage> stages;
    final Cascade cascade;

    /** Those of the decoder's counters. */
    private final List<String> names;
    /** Null where the caller's LLRs are the mother code's, so that they are read in place. */
    private final float @Nullable [] motherLlrs;
    /** One for each stage; none unless they give soft output. */
    private final Posterior[] posteriors;
    private RateMatching matching;
    private int identity;

    BlockDecoder(Framing framing, int block, List<Stage> stages, List<String> names) {
        this.framing = framing;
        this.block = block;
        this.stages = stages;
        this.names = names;
        cascade = new Cascade(framing, block, stages, names);
        motherLlrs = framing.matching().isIdentity() ? null : framing.matching().newMotherLlrs();
        matching = framing.matching();
        posteriors = stages.stream().map(Stage::tree).filter(SoftList.class::isInstance)
                .map(list -> new Posterior(framing, block, (SoftList) list)).toArray(Posterior[]::new);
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
        identity = framing.outer().identity(cascade.data);
        if (!passed && !framing.alternatives().isEmpty()) {
            passed = tryAlternatives(frame, start);
        }
        cascade.unpack(payload, payloadOffset);
        if (posteriors.length > 0) {
            float[] weighed = motherLlrs == null ? frame : motherLlrs;
            posterior().weigh(weighed, motherLlrs == null ? start : 0, cascade.rank, passed);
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
        return cascade.run(firstStage, llrs, offset, frame, start);
    }

    /** Asks a voucher about this block of a frame. */
    boolean isVouchedFor(Voucher voucher, long[] codeword, float[] frame, int frameOffset) {
        int start = frameOffset + block * framing.matching().length();
        if (motherLlrs == null) {
            return voucher.vouchesFor(codeword, frame, start);
        }
        framing.matching().recover(frame, start, motherLlrs);
        return voucher.vouchesFor(codeword, motherLlrs, 0);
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

    /** The identity in the last frame's CRC, or the number of the alternative that it passed with, or else −1. */
    int identity() {
        return identity;
    }

    void codeword(long[] words) {
        cascade.last().codeword(cascade.rank, words);
    }

    /** The one that the last frame was decoded with. */
    RateMatching matching() {
        return matching;
    }

    /** That of the last frame, where the stages give soft output. */
    Posterior posterior() {
        return posteriors[cascade.lastStage()];
    }

    /** How many paths of the last frame reached the end. */
    int paths() {
        return cascade.paths();
    }

    /** The rank of the path that {@link #decode} gave. */
    int chosenRank() {
        return cascade.rank;
    }

    /** Writes a path's part of the payload, and tells whether it passes the CRC. */
    boolean payload(int rank, byte[] payload, float[] frame) {
        int start = block * matching.length();
        boolean passed = cascade.take(rank) && !saysNothing(frame, start) && cascade.isBelieved(rank, frame, start);
        cascade.unpack(payload, 0);
        return passed;
    }

    double metric(int rank) {
        return rank < paths() ? cascade.last().penalty(rank) : Double.POSITIVE_INFINITY;
    }

    /** The last frame's count so far, with that of the stages that this block ran. */
    long addCount(int counter, long soFar) {
        return cascade.addCount(counter, soFar);
    }

    /** Whether the LLRs are too few to have led to the answer. */
    private boolean saysNothing(float[] frame, int start) {
        int needed = cascade.evidenceNeeded();
        // Repeated LLRs may add up to what each alone is too faint for.
        float faint = cascade.mayComeFromZeros() ? cascade.last().roundedAway() : 0;
        for (int i = 0; i < framing.matching().length() && needed > 0; i++) {
            needed -= Math.abs(frame[start + i]) <= faint ? 0 : 1;
        }
        return needed > 0;
    }
}
