package io.polarlane.internal.nr.search;

import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.pipeline.FloatWindow;
import java.util.Arrays;

/**
 * Levels 8 and 16, which repeat one mother code, so that the bits of the first begin the second. Where a candidate of
 * level 16 and one of its halves start on the same REGs, a DCI in either also decodes in the other. For one thread.
 */
final class Repetition {
    static final int PERIOD = 512;

    /** Under a DCI of level 16, its halves together agree at least twice as well as a level 8; else at most once. */
    private static final double SIXTEEN_AGREES = 1.5;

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
    double energy(float[] llrs, int sent) {
        Arrays.fill(combined, 0);
        for (int from = 0; from < sent; from += PERIOD) {
            int count = Math.min(PERIOD, sent - from);
            for (int i = 0; i < count; i++) {
                combined[i] += llrs[from + i] * signs[from + i];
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

    /**
     * Which of these places a word was sent in.
     *
     * @param bits those of the word at level 16
     * @param decoded where it was decoded: {@code whole} or one of its halves
     */
    static Place sentIn(FloatWindow slot, byte[] bits, Place decoded, Place whole, Place first, Place second) {
        double best = (agreement(slot, bits, whole, first) + agreement(slot, bits, whole, second)) / SIXTEEN_AGREES;
        Place sent = whole;
        for (int i = 0; i < 2; i++) {
            Place half = i == 0 ? first : second;
            if (decoded.level == whole.level ? half.isCandidate : half.first == decoded.first) {
                double own = agreement(slot, bits, half, half);
                sent = own >= best ? half : sent;
                best = Math.max(best, own);
            }
        }
        return sent;
    }

    /**
     * The correlation of a part's LLRs with the bits that a DCI in {@code place} would put there, in deviations of
     * noise. Infinite ones count as the largest float.
     */
    private static double agreement(FloatWindow slot, byte[] bits, Place place, Place part) {
        float[] llrs = slot.array();
        double sum = 0;
        double squares = Double.MIN_NORMAL;
        int index = 0;
        for (int reg : part.regs) {
            while (place.regs[index] != reg) {
                index++;
            }
            for (int i = 0; i < CceMapping.REG_BITS; i++) {
                float given = llrs[slot.offset() + reg * CceMapping.REG_BITS + i];
                double llr = Float.isInfinite(given) ? Math.copySign(Float.MAX_VALUE, given) : given;
                sum += llr * (1 - 2 * bits[index * CceMapping.REG_BITS + i]);
                squares += llr * llr;
            }
        }
        return sum / Math.sqrt(squares);
    }
}
