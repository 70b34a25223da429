package io.polarlane.internal.construction;

import io.polarlane.internal.code.RateMatching;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What shortening and puncturing mean for a rate profile. A shortened output of the transform is 0 only if the inputs
 * that it sums are, and each punctured output leaves one input with no information at all. Those inputs must be frozen.
 * For a shortened tail or a punctured head they have the indices of the outputs.
 */
public final class RemovedBits {
    /** A channel with this mean LLR is as good as noiseless. */
    private static final double MAX_MEAN = 64;

    private RemovedBits() {}

    /** The inputs that must be frozen. */
    public static boolean[] unusable(RateMatching matching) {
        double[] coverage = matching.coverage();
        boolean shortened = !punctures(coverage);
        boolean[] lost = new boolean[coverage.length];
        IntStream.range(0, lost.length).forEach(i -> lost[i] = isRemoved(coverage[i]));
        for (int half = lost.length / 2; half > 0; half /= 2) {
            for (int i = 0; i < lost.length; i = (i + half + 1) & ~half) {
                boolean either = lost[i] || lost[i + half];
                lost[i + half] = shortened ? either : lost[i] && lost[i + half];
                lost[i] = shortened ? lost[i] : either;
            }
        }
        return lost;
    }

    /** The scores, with the inputs that must be frozen last. */
    public static double[] exclude(double[] scores, RateMatching matching) {
        boolean[] unusable = unusable(matching);
        double[] result = new double[scores.length];
        Arrays.setAll(result, i -> unusable[i] ? Double.NEGATIVE_INFINITY : Math.max(scores[i], -Double.MAX_VALUE));
        return result;
    }

    /** Whether the bits that are removed are a shortened tail or a punctured head, short of half, or none at all. */
    public static boolean areAtOneEnd(RateMatching matching) {
        double[] coverage = matching.coverage();
        int start = punctures(coverage) ? coverage.length - matching.length() : 0;
        return 2 * matching.length() > coverage.length
                && Arrays.stream(coverage, start, start + matching.length()).noneMatch(RemovedBits::isRemoved);
    }

    /**
     * Picks data positions by an order that was made for the whole mother code.
     *
     * <p>The inputs that are left form aligned sub-codes, one for each set bit of N. Removing bits moves reliability
     * between these far more than within them. So the Gaussian approximation says how many data bits each one takes,
     * and the order says where. Bits that are removed all over the word shift little, and leave the order as it is.
     */
    public static boolean[] bestInEachPart(double[] scores, RateMatching matching, int dataBits) {
        int n = matching.length();
        if (n == scores.length) {
            return Reliability.best(scores, dataBits);
        }
        if (!areAtOneEnd(matching)) {
            return Reliability.best(exclude(scores, matching), dataBits);
        }
        double[] coverage = matching.coverage();
        double[] logMeans = GaussianApproximation.logMeans(coverage, typicalMean(n, (double) dataBits / n));
        boolean[] data = Reliability.best(exclude(logMeans, matching), dataBits);
        for (int rest = n; rest != 0; rest &= rest - 1) {
            int size = Integer.lowestOneBit(rest);
            int start = coverage[0] == 0 ? scores.length - rest : rest - size;
            int share = (int) IntStream.range(start, start + size).filter(i -> data[i]).count();
            if (share > 0) {
                boolean[] part = Reliability.best(Arrays.copyOfRange(scores, start, start + size), share);
                System.arraycopy(part, 0, data, start, size);
            }
        }
        return data;
    }

    /** Reed–Muller scores, led by the weight that each row keeps after puncturing. Shortening changes no row. */
    public static double[] rowWeights(RateMatching matching) {
        double[] scores = Reliability.rowWeight(matching.motherLength());
        double[] weights = matching.coverage();
        if (!punctures(weights)) {
            return scores;
        }
        for (int half = 1; half < weights.length; half *= 2) {
            for (int i = 0; i < weights.length; i = (i + half + 1) & ~half) {
                weights[i + half] += weights[i];
            }
        }
        double span = scores[scores.length - 1] + 1;
        Arrays.setAll(scores, i -> scores[i] + span * weights[i]);
        return scores;
    }

    /** Refuses a profile that has data where bits are removed. */
    public static void requireFrozen(boolean[] data, RateMatching matching) {
        boolean[] unusable = unusable(matching);
        for (int i = 0; i < data.length; i++) {
            if (data[i] && unusable[i]) {
                boolean punctured = punctures(matching.coverage());
                String frozen = areAtOneEnd(matching)
                        ? "the " + (punctured ? "first " : "last ") + (data.length - matching.length())
                                + " positions frozen; freeze them, or " + (punctured ? "shorten" : "puncture")
                                + " instead"
                        : "it frozen; freeze it, or remove other bits";
                throw new IllegalArgumentException("the rate profile has data at position " + i + ", but "
                        + (punctured ? "puncturing" : "shortening") + " from " + data.length + " to "
                        + matching.length() + " bits needs " + frozen);
            }
        }
    }

    /** The mean LLR of a channel on which such a code works. Its gap to capacity shrinks about as N^(−1/3.6). */
    static double typicalMean(int n, double rate) {
        double gap = Math.min(2 * Math.sqrt(rate * (1 - rate)) * StrictMath.pow(n, -1 / 3.6), 0.8 * (1 - rate));
        double low = 0;
        double high = MAX_MEAN;
        for (int round = 0; round < 32; round++) {
            double middle = (low + high) / 2;
            if (BiAwgn.capacity(middle) < rate + gap) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private static boolean punctures(double[] coverage) {
        return Arrays.stream(coverage).anyMatch(times -> times == 0);
    }

    private static boolean isRemoved(double coverage) {
        return coverage == 0 || coverage == Double.POSITIVE_INFINITY;
    }
}
