package io.polarlane.internal.pipeline.soft;

import io.polarlane.internal.code.Framing;
import java.util.stream.IntStream;

/**
 * How much the words that a stage has not seen may weigh, over its answer, if that answer is to stand.
 *
 * <p>Their weight is the risk of an error that a longer list might avoid, so it must fall with the FER. A frame knows
 * no Eb/N0, but its magnitudes say how likely each sign is to be wrong, on any channel. They give the error rate of a
 * good code on such frames, by the normal approximation, and the risk may be a share of that.
 */
public final class Tolerance {
    /** A risk that is allowed in any frame. Few frames come near it, so it keeps the budget down to a FER of 1e-5. */
    private static final double LEAST_RISK = 2.5e-4;
    /** A longer top list has fewer errors, and the least risk falls in proportion to its size beyond this. */
    private static final double USUAL_TOP = 64;
    private static final double MOST_RISK = 0.005;
    private static final double SHARE_OF_ERROR_RATE = 0.05;
    /** Before the CRC. Beyond this, the wrong words that pass it would show among the few undetected errors. */
    private static final double MOST_WEIGHT = 0.5;
    private static final int STEPS_PER_NAT = 8;
    /** In steps. A sign that has this magnitude is taken to be sure. */
    private static final int SURE = 127;
    /** By magnitude, the mean and the variance of a sign's surprise, in nats. */
    private static final float[] ENTROPY = new float[SURE + 1];
    private static final float[] VARIANCE = new float[SURE + 1];

    static {
        for (int step = 0; step < SURE; step++) {
            double nats = (step + 0.5) / STEPS_PER_NAT;
            double wrong = 1 / (1 + StrictMath.exp(nats));
            ENTROPY[step] = (float) (wrong * nats - StrictMath.log1p(-wrong));
            VARIANCE[step] = (float) (wrong * (1 - wrong) * nats * nats);
        }
    }

    private final double leastRisk;
    private final double passRate;
    /** What the frozen bits and the CRC tell of a word, in nats. */
    private final double redundancy;

    /** For a stage below a list of {@code top} paths. */
    public Tolerance(Framing code, int top) {
        leastRisk = LEAST_RISK * Math.min(1, USUAL_TOP / top);
        passRate = code.passRate(code.blocks() - 1);
        boolean[] checks = Checks.of(code);
        long count = IntStream.range(0, checks.length).filter(leaf -> checks[leaf]).count();
        redundancy = count * StrictMath.log(2) - StrictMath.log(passRate);
    }

    /** Whether this weight, which is before the CRC, is allowed on any channel. */
    boolean alwaysAllows(double weight) {
        return weight <= MOST_WEIGHT && weight * passRate <= leastRisk;
    }

    /** Whether it is allowed in a frame with these LLRs of the mother code, of either sign. */
    public boolean allows(double weight, float[] llrs) {
        double risk = weight * passRate;
        return alwaysAllows(weight)
                || (weight <= MOST_WEIGHT && risk <= MOST_RISK && risk <= SHARE_OF_ERROR_RATE * errorRate(llrs));
    }

    private double errorRate(float[] llrs) {
        float entropy = 0;
        float variance = 0;
        for (float llr : llrs) {
            int step = Math.min((int) (Math.abs(llr) * STEPS_PER_NAT), SURE);
            entropy += ENTROPY[step];
            variance += VARIANCE[step];
        }
        double spare = Math.max(redundancy - entropy, 0);
        return StrictMath.exp(-spare * spare / (2 * variance));
    }
}
