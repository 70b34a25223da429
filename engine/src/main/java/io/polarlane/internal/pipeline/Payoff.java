package io.polarlane.internal.pipeline;

/**
 * Tells whether a stage's lanes are quicker than decoding each frame alone, from the work that recent frames took. A
 * group takes as long however much is pruned, and a frame alone does not. Both ways give the same outcomes.
 */
final class Payoff {
    /** How many frames' worth of credit or debt is remembered. */
    private static final int MOST_CREDIT = 32;
    private static final int MOST_DEBT = 256;
    /** The debt of a frame that the lanes hand back. It keeps the time that such input wastes to a few per cent. */
    private static final int WASTED = 16;

    private final long breakEven;
    private long credit;

    /** The lanes pay for frames that take at least this many f and g evaluations. */
    Payoff(long breakEven) {
        this.breakEven = breakEven;
        credit = -breakEven;
    }

    boolean lanesPay() {
        return credit >= 0;
    }

    void note(long fgOps) {
        if (breakEven > 0) {
            credit = Math.clamp(credit + fgOps - breakEven, -MOST_DEBT * breakEven, MOST_CREDIT * breakEven);
        }
    }

    void noteHandedBack() {
        note(-WASTED * breakEven);
    }
}
