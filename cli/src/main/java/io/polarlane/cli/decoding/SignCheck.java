package io.polarlane.cli.decoding;

import io.polarlane.Code;
import io.polarlane.Decoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Notices LLRs of the wrong sign: nearly all of the first frames fail their CRC, and most pass when negated. */
public final class SignCheck {
    /** Frames that are watched. The verdict comes after them, so that a live pipe gets it early. */
    private static final int FRAMES = 32;
    /** Bounds the memory of the frames that are kept to try again. */
    private static final int MAX_KEPT_VALUES = 1 << 18;
    /** A short CRC and a long list pass some frames by chance, so "nearly all" leaves room. */
    private static final double FAILED_SHARE = 0.75;

    private final Code code;
    private final Supplier<Decoder> decoders;
    private final Consumer<String> evidence;
    private final List<float[]> negated = new ArrayList<>();
    private int frames;
    private int failures;
    private boolean done;

    /** {@code evidence} hears of a wrong sign at most once. */
    public SignCheck(Code code, Supplier<Decoder> decoders, Consumer<String> evidence) {
        this.code = code;
        this.decoders = decoders;
        this.evidence = evidence;
        done = code.crc().isEmpty();
    }

    void add(float[] llrs, boolean passed) {
        if (done) {
            return;
        }
        failures += passed ? 0 : 1;
        if (!passed && negated.size() * llrs.length < MAX_KEPT_VALUES) {
            float[] copy = llrs.clone();
            LlrScale.multiply(copy, -1);
            negated.add(copy);
        }
        if (++frames == FRAMES) {
            finish();
        }
    }

    void finish() {
        if (!done && failures > 0 && failures >= FAILED_SHARE * frames) {
            Decoder decoder = decoders.get();
            byte[] payload = new byte[code.payloadLength()];
            long passes = negated.stream().filter(llrs -> decoder.decode(llrs, payload)).count();
            if (2 * passes >= negated.size()) {
                evidence.accept(failures + " of the first " + frames + " frames fail their CRC, but " + passes
                        + " of " + negated.size() + " tried pass with the other sign");
            }
        }
        done = true;
    }
}
