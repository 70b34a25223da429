package io.polarlane.cli.decoding;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Says why frames fail: one holds no information, or nearly all of the first ones fail their CRC. */
public final class FailureCheck {
    /**
     * What the user may have got wrong, as the options to try.
     *
     * @param otherSign the option that turns the LLRs' sign
     * @param codeOptions the options that must be the sender's
     * @param twin a code that cannot be told from this one with the other sign, or null
     */
    public record Suspects(String otherSign, String codeOptions, @Nullable Twin twin) {}

    /** A code, and the option that names it. */
    public record Twin(Code code, String option) {}

    /** Frames that are watched. The verdict comes after them, so that a live pipe gets it early. */
    private static final int FRAMES = 32;
    /** Bounds the memory of the frames that are kept to try again. */
    private static final int MAX_KEPT_VALUES = 1 << 18;
    /** A short CRC and a long list pass some frames by chance, so "nearly all" leaves room. */
    private static final double FAILED_SHARE = 0.75;

    private final Code code;
    private final DecoderOptions options;
    private final Suspects suspects;
    private final Consumer<String> warnings;
    private final List<float[]> kept = new ArrayList<>();
    private int frames;
    private int failures;
    private boolean watching;
    private long emptyFrames;
    private long firstEmptyFrame;

    /** {@code warnings} hears of each cause at most once. */
    public FailureCheck(Code code, DecoderOptions options, Suspects suspects, Consumer<String> warnings) {
        this.code = code;
        this.options = options;
        this.suspects = suspects;
        this.warnings = warnings;
        watching = code.crc().isPresent();
    }

    /** Takes the decoded batches in order. */
    void add(Chunk batch) {
        BatchLlrs llrs = batch.llrs;
        for (int i = 0; i < llrs.count(); i++) {
            boolean failed = !batch.passed(i);
            if (failed && llrs.isAllZero(i)) {
                firstEmptyFrame = emptyFrames++ == 0 ? llrs.first() + i : firstEmptyFrame;
            } else if (watching) {
                watch(llrs, i, failed);
            }
        }
    }

    void finish() {
        judge();
        if (emptyFrames > 0) {
            warnings.accept("frame " + firstEmptyFrame + " (from 0)"
                    + (emptyFrames == 1 ? " holds" : " and " + (emptyFrames - 1) + " more hold")
                    + " no information, since every LLR is 0; such a frame counts as failed");
        }
    }

    private void judge() {
        if (watching && failures > 0 && failures >= FAILED_SHARE * frames) {
            warnings.accept(failures + " of the first " + frames + " frames fail their CRC" + cause());
        }
        watching = false;
    }

    private void watch(BatchLlrs llrs, int frame, boolean failed) {
        failures += failed ? 1 : 0;
        if (failed && kept.size() * code.length() < MAX_KEPT_VALUES) {
            kept.add(llrs.trueLlrs(frame));
        }
        if (++frames == FRAMES) {
            judge();
        }
    }

    private String cause() {
        int negated = passes(code, -1);
        if (2 * negated < kept.size()) {
            return "; unless the channel is too noisy, check that the frame size (-N), " + suspects.codeOptions()
                    + " are the sender's, and that the input starts with a whole frame";
        }
        String evidence = ", but " + negated + " of " + kept.size() + " tried pass with the other sign";
        Twin twin = suspects.twin();
        if (twin == null || 2 * passes(twin.code(), 1) < kept.size()) {
            return evidence + "; give " + suspects.otherSign();
        }
        return evidence + ", or with this sign and " + twin.option() + ". The CRC cannot tell the two apart; give "
                + twin.option() + " if they were sent for that RNTI, or else " + suspects.otherSign();
    }

    private int passes(Code tried, float sign) {
        Decoder decoder = tried.decoder(options);
        byte[] payload = new byte[tried.payloadLength()];
        int passes = 0;
        for (float[] frame : kept) {
            float[] llrs = frame.clone();
            LlrScale.multiply(llrs, sign);
            passes += decoder.decode(llrs, payload) ? 1 : 0;
        }
        return passes;
    }
}
