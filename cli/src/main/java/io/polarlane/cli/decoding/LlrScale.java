package io.polarlane.cli.decoding;

import io.polarlane.Code;
import io.polarlane.ScaleCheck;
import io.polarlane.ScaleEstimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * Turns the input into true LLRs, by a given factor or an estimated one, and warns if a given one looks wrong. It
 * sees the frames in order on one thread, so results do not depend on threads or batches.
 */
public final class LlrScale {
    private final float sign;
    private final OptionalDouble given;
    private final ScaleEstimate estimate;
    private final ScaleCheck check;
    private final Consumer<String> warnings;
    private boolean judged;

    /** {@code sign} is 1 or -1. Without a {@code given} factor, it is estimated from each frame and those before. */
    public LlrScale(Code code, float sign, OptionalDouble given, ScaleCheck check, Consumer<String> warnings) {
        this.sign = sign;
        this.given = given;
        this.check = check;
        this.warnings = warnings;
        estimate = new ScaleEstimate(code);
    }

    /** Multiplies in place. */
    public static void multiply(float[] llrs, float factor) {
        if (factor != 1) {
            for (int i = 0; i < llrs.length; i++) {
                llrs[i] *= factor;
            }
        }
    }

    /** The estimated factor for the last frame, to two digits. */
    public String estimated() {
        return rounded(estimate.factor());
    }

    /** The one factor for all frames, with its sign, or nothing where each frame has its own. */
    OptionalDouble fixedFactor() {
        return given.isEmpty() ? given : OptionalDouble.of(sign * (float) given.getAsDouble());
    }

    /** Whether a given factor is still being judged. */
    boolean isWatching() {
        return !judged;
    }

    void apply(float[] llrs) {
        if (given.isEmpty()) {
            estimate.add(llrs);
            multiply(llrs, sign * (float) estimate.factor());
            return;
        }
        multiply(llrs, sign * (float) given.getAsDouble());
        if (!judged) {
            check.add(llrs);
            if (!check.wantsMore()) {
                finish();
            }
        }
    }

    void finish() {
        if (!judged && given.isPresent()) {
            check.correction().ifPresent(factor -> warnings.accept("the LLRs look about "
                    + (factor > 1 ? rounded(factor) + " times too small" : rounded(1 / factor) + " times too large")
                    + ", and pruning thresholds and metrics assume true LLRs; give --llr-scale auto, or --llr-scale "
                    + rounded(factor * given.getAsDouble())));
        }
        judged = true;
    }

    private static String rounded(double value) {
        BigDecimal digits = BigDecimal.valueOf(value).round(new MathContext(2)).stripTrailingZeros();
        return value > 1e-6 && value < 1e6 ? digits.toPlainString() : digits.toString();
    }
}
