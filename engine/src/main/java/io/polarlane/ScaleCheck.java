package io.polarlane;

import io.polarlane.internal.code.Evidence;
import io.polarlane.internal.code.FrameEncoder;
import io.polarlane.internal.code.ScaleFit;
import io.polarlane.internal.code.Sizes;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Tells from a stream's first frames whether they are true LLRs, as pruning and soft output assume. It belongs to one
 * thread.
 *
 * {@snippet :
 * ScaleCheck check = new ScaleCheck(code, true);
 * for (int i = 0; i < frames.length && check.wantsMore(); i++) {
 *     check.add(frames[i]);
 * }
 * check.correction().ifPresent(factor -> System.err.println("multiply the LLRs by " + factor));
 * }
 *
 * <p>A {@link ScaleEstimate} decides that they are fine, or far off. It knows only AWGN, so LLRs that it finds a little
 * too large are decoded, and judged by how often their signs were wrong.
 */
public final class ScaleCheck {
    private static final int WANTED_VALUES = 1 << 13;
    private static final int MANY_VALUES = 2048;
    private static final int FEWEST_VALUES = 64;
    /** How far off the estimate alone must be: on many values, on few, and where fading may explain it. */
    private static final double TOLERANCE = 2.5;
    private static final double FEW_VALUES_TOLERANCE = 8;
    private static final double FADING_TOLERANCE = 30;
    /** LLRs that are this many times too large use up the default thresholds' budget. */
    private static final double BUDGET_SPENT = 1.2;
    /** The estimate is rough, so decoding starts sooner. */
    private static final double SUSPECT = 1.1;
    /** The standard errors by which the fit must be off, and the largest one at which it is heard. */
    private static final double SIGNIFICANT = 4;
    private static final double WIDEST_ERROR = 0.15;
    /** Its answers do not depend on the scale, and a few frames would not warm the vector kernels. */
    private static final DecoderOptions REFEREE = DecoderOptions.scl(4).withBackend(Backend.SCALAR);

    private final Code code;
    private final boolean strict;
    private final ScaleEstimate estimate;
    private final List<float[]> frames = new ArrayList<>();

    /** Unless it is {@code strict}, it minds only a scale that is far off. */
    public ScaleCheck(Code code, boolean strict) {
        this.code = code;
        this.strict = strict;
        estimate = new ScaleEstimate(code);
    }

    /** Whether a decoder's payloads depend on the scale. The options are {@link Decoder#options those in force}. */
    public static boolean matters(DecoderOptions options) {
        return options.mt().isPresent() || options.gap().isPresent() || options.needsEbN0()
                || options.arithmetic() != DecoderOptions.Arithmetic.FAST
                || options.get("bits").filter("8"::equals).isPresent();
    }

    /** Whether {@link #add} still takes frames. */
    public boolean wantsMore() {
        return frames.size() * code.length() < WANTED_VALUES;
    }

    /** Takes a copy of a frame, as the decoder gets it. One with a NaN is left for the decoder to refuse. */
    public void add(float[] llrs) {
        Sizes.require("LLR array", llrs.length, "N", code.length());
        if (wantsMore()) {
            frames.add(llrs.clone());
            estimate.add(llrs);
        }
    }

    /** What the frames so far should be multiplied by, if they are clearly off. Hard decisions never are. */
    public OptionalDouble correction() {
        if (estimate.count() < FEWEST_VALUES || estimate.isNoiseless()) {
            return OptionalDouble.empty();
        }
        double guess = estimate.factor();
        if (strict && 1 / guess > SUSPECT) {
            ScaleFit fit = fit();
            double factor = fit.factor(guess);
            double error = fit.error(factor);
            if (error < WIDEST_ERROR) {
                boolean large = 1 / factor > Math.max(BUDGET_SPENT, Math.exp(SIGNIFICANT * error));
                return large ? OptionalDouble.of(factor) : OptionalDouble.empty();
            }
        }
        double tolerance = estimate.count() >= MANY_VALUES ? TOLERANCE : FEW_VALUES_TOLERANCE;
        boolean farOff = guess > tolerance || 1 / guess > (estimate.isLowerBound() ? FADING_TOLERANCE : tolerance);
        return farOff ? OptionalDouble.of(guess) : OptionalDouble.empty();
    }

    /** A wrong word contradicts too many LLRs, so only those count that noise would not have led to. */
    private ScaleFit fit() {
        Decoder decoder = code.decoder(REFEREE);
        Evidence evidence = new Evidence();
        ScaleFit fit = new ScaleFit();
        // The payloads are encoded as they were received, even where a sender would be refused them.
        FrameEncoder encoder = new FrameEncoder(code.framing());
        byte[] payload = new byte[code.payloadLength()];
        byte[] bits = new byte[code.length()];
        for (float[] llrs : frames) {
            if (!hasNaN(llrs) && decoder.decode(llrs, payload)) {
                encoder.encode(payload, bits);
                if (evidence.nats(llrs, 0, bits, bits.length) > payload.length * Math.log(2)) {
                    fit.add(llrs, bits);
                }
            }
        }
        return fit;
    }

    private static boolean hasNaN(float[] llrs) {
        for (float llr : llrs) {
            if (Float.isNaN(llr)) {
                return true;
            }
        }
        return false;
    }
}
