package io.polarlane;

import io.polarlane.core.MotherCode;
import io.polarlane.design.Reliability;
import java.util.function.IntPredicate;

/**
 * The thresholds of a pruned decoder that names no rule. They are a fit, with a margin, to the smallest gaps that cost
 * at most 2% more frame errors; docs/pruning.md has the measurements.
 */
final class SafeThresholds {
    private SafeThresholds() {}

    static DecoderOptions apply(Code code, DecoderOptions options) {
        double gap = gapNats(code, options.listSize());
        // A tighter mt loses frames sooner than it saves time, so it is set where the gap already implies it.
        return options.withMt(Threshold.nats(-gap)).withGap(Threshold.nats(gap));
    }

    private static long gapNats(Code code, int listSize) {
        MotherCode mother = code.framing().mother();
        int length = mother.length();
        int levels = Math.max(6, Integer.numberOfTrailingZeros(length));
        int dataBits = mother.data().count();
        boolean[] usual = Reliability.best(Reliability.polarizationWeight(length), dataBits);
        int usualLightest = lightestRow(length, i -> usual[i]);
        int heavier = Math.max(0, lightestRow(length, mother.data()::contains) - usualLightest);
        double doublings = Math.log(listSize) / Math.log(2);
        boolean lowRate = 4 * dataBits < length;
        // A plain polar code has many light codewords. They cause most of its errors at every SNR, and hide the rest.
        if (code.crc().isEmpty() && mother.taps() == 0 && heavier == 0) {
            return Math.round(6 + levels + 1.5 * Math.max(0, levels - 10) + (lowRate ? 3 : 0));
        }
        // Other codes fail ever more rarely while pruning's losses fall slowly, so the gap must suit a FER of 1e-5.
        double size = Math.max(6, Math.log(2.0 * dataBits) / Math.log(2));
        double gap = 19 + 1.5 * (size - 6) + 0.75 * (doublings - 5) + (lowRate ? 3 : 0.5);
        // Heavy rows in a long code lie on poor bit channels, where the right path can trail far behind.
        return Math.round(gap + 3 * heavier * Math.max(0, levels - 8));
    }

    /** The logarithm of the smallest weight among the generator rows at these positions. */
    private static int lightestRow(int length, IntPredicate isData) {
        int lightest = Integer.SIZE;
        for (int i = 0; i < length; i++) {
            lightest = isData.test(i) ? Math.min(lightest, Integer.bitCount(i)) : lightest;
        }
        return lightest;
    }
}
