package io.polarlane.internal.nr.search;

import io.polarlane.internal.code.RateMatching;
import java.util.Arrays;

/** Levels 8 and 16, which repeat one mother code, so that the first is the beginning of the second. For one thread. */
final class Repetition {
    static final int PERIOD = 512;

    /** The scrambling as ±1, which starts anew at each candidate. */
    private final float[] signs;
    private final float[] combined = new float[PERIOD];

    Repetition(RateMatching sixteen) {
        signs = new float[sixteen.length()];
        for (int i = 0; i < signs.length; i++) {
            signs[i] = sixteen.flips(i) ? -1 : 1;
        }
    }

    /** The energy of a dimension once the copies of each bit are added up, scaled so that noise keeps its power. */
    double energy(float[] llrs, int start, int sent) {
        Arrays.fill(combined, 0);
        for (int from = 0; from < sent; from += PERIOD) {
            int count = Math.min(PERIOD, sent - from);
            for (int i = 0; i < count; i++) {
                combined[i] += llrs[start + from + i] * signs[from + i];
            }
        }
        int copies = sent / PERIOD;
        return (squares(0, sent % PERIOD) / (copies + 1) + squares(sent % PERIOD, PERIOD) / copies) / PERIOD;
    }

    private double squares(int from, int to) {
        double even = 0;
        double odd = 0;
        for (int i = from; i < to; i += 2) {
            even += (double) combined[i] * combined[i];
            odd += (double) combined[i + 1] * combined[i + 1];
        }
        return even + odd;
    }

    /** Whether the second half of the bits of level 16 agrees at least half as well as the first. */
    static boolean goesOn(float[] llrs, int start, byte[] bits) {
        int half = bits.length / 2;
        return 2 * agreement(llrs, start, bits, half, bits.length) > agreement(llrs, start, bits, 0, half);
    }

    /** The correlation of LLRs with the bits, in deviations of noise. Infinite ones count as the largest float. */
    private static double agreement(float[] llrs, int start, byte[] bits, int from, int to) {
        double sum = 0;
        double squares = Double.MIN_NORMAL;
        for (int i = from; i < to; i++) {
            double llr = Float.isInfinite(llrs[start + i]) ? Math.copySign(Float.MAX_VALUE, llrs[start + i])
                    : llrs[start + i];
            sum += llr * (1 - 2 * bits[i]);
            squares += llr * llr;
        }
        return sum / Math.sqrt(squares);
    }
}
