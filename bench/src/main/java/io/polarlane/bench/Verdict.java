package io.polarlane.bench;

import java.util.Locale;

/** What the interval of a ratio of speeds allows one to say. */
public enum Verdict {
    /** The whole interval is above 1. */
    FASTER,
    /** The whole interval is below 1. */
    SLOWER,
    /** It holds 1, and rules out a difference of more than 5% either way. */
    SAME,
    /** It holds both 1 and a difference that would matter, or is not known. */
    UNCLEAR;

    private static final double MATTERS = 1.05;

    /** The verdict on a speed that is {@code low} to {@code high} times its base's. An unknown end is NaN. */
    public static Verdict of(double low, double high) {
        if (low > 1) {
            return FASTER;
        }
        if (high < 1) {
            return SLOWER;
        }
        return low >= 1 / MATTERS && high <= MATTERS ? SAME : UNCLEAR;
    }

    /** The word that results hold, such as {@code faster}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
