package io.polarlane.internal.construction;

import io.polarlane.internal.code.MotherCode;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A fit, with a margin, to the smallest gaps that cost a pruned list at most 2% more frame errors; docs/pruning.md has
 * the measurements. The {@code mc} profiles depend on it, so it never changes: new defaults adjust its result.
 */
public final class GapFit {
    private static final int MANY_LIGHT_ROWS = 4;
    /** Without it, Reed–Muller profiles lose 5% at a FER of 1e-4. */
    private static final double COARSE_MARGIN = 0.8;
    /** A rate of 1 would need an infinite LLR. */
    private static final int MOST_COARSE_TENTHS = 40;

    private GapFit() {}

    public static long nats(MotherCode mother, boolean hasCrc, int listSize) {
        int length = mother.length();
        int levels = Math.max(6, Integer.numberOfTrailingZeros(length));
        int dataBits = mother.data().count();
        boolean lowRate = 4 * dataBits < length;
        int[] rows = rowsByWeight(length, mother.data()::contains);
        int usualLightest = lightest(usualRows(mother));

        // A strong code's errors fall much faster than pruning's losses, so its gap must suit a FER of 1e-5.
        double strong = 19 + 1.5 * log2(Math.max(dataBits, 32) / 32.0) + 0.75 * log2(listSize / 32.0)
                + (lowRate ? 3 : 0.5);
        // Heavy rows in a long code lie on poor bit channels, where the right path can trail far behind.
        strong += 3 * Math.max(0, lightest(rows) - usualLightest) * Math.max(0, levels - 8);
        if (hasCrc || !mother.isPlain()) {
            return Math.round(strong);
        }
        // Light rows give a plain polar code light codewords. They cause most errors at every SNR, and hide the rest.
        double weak = 6 + levels + 1.5 * Math.max(0, levels - 10) + (lowRate ? 3 : 0);
        return Math.round(weak + (1 - weakness(mother)) * Math.max(0, strong - weak));
    }

    /**
     * The mean magnitude for which these gaps are meant where LLRs are coarse. It is the LLR of the noisiest binary
     * symmetric channel that can carry this rate, less a margin, so the true one is larger wherever the code works.
     */
    public static double coarseNats(double rate) {
        int tenths = 1;
        while (tenths < MOST_COARSE_TENTHS && symmetricCapacity((tenths + 1) / 10.0 / COARSE_MARGIN) <= rate) {
            tenths++;
        }
        return tenths / 10.0;
    }

    private static double symmetricCapacity(double llr) {
        double flips = 1 / (1 + StrictMath.exp(llr));
        return 1 + flips * log2(flips) + (1 - flips) * log2(1 - flips);
    }

    /** From 0 to 1: how many light rows the profile has, beside a usual one of its size. */
    public static double weakness(MotherCode mother) {
        int[] usualRows = usualRows(mother);
        int usualLightest = lightest(usualRows);
        int lightRows =
                Arrays.stream(rowsByWeight(mother.length(), mother.data()::contains), 0, usualLightest + 1).sum();
        return Math.min(1, lightRows / Math.max(MANY_LIGHT_ROWS, 0.75 * usualRows[usualLightest]));
    }

    private static int[] usualRows(MotherCode mother) {
        boolean[] usual = Reliability.best(Reliability.polarizationWeight(mother.length()), mother.data().count());
        return rowsByWeight(mother.length(), i -> usual[i]);
    }

    /** Entry w counts the generator rows of weight 2^w at these positions. */
    private static int[] rowsByWeight(int length, IntPredicate isData) {
        int[] rows = new int[Integer.SIZE];
        for (int i = 0; i < length; i++) {
            rows[Integer.bitCount(i)] += isData.test(i) ? 1 : 0;
        }
        return rows;
    }

    private static int lightest(int[] rows) {
        int weight = 0;
        while (rows[weight] == 0) {
            weight++;
        }
        return weight;
    }

    private static double log2(double x) {
        return StrictMath.log(x) / StrictMath.log(2);
    }
}
