package io.polarlane.internal.code;

import java.util.Arrays;

/**
 * How unlikely it is that noise agrees with a word as well as a frame does. Noise here is any LLRs whose signs are
 * fair coins, given their magnitudes, so the answer depends neither on their scale nor on the channel. Of M words that
 * a receiver would accept, noise reaches an evidence of e nats with a probability of at most about M·exp(−e).
 *
 * <p>It is the likelihood ratio behind soft output's confidence, taken at the LLR scale that suits the word best, and
 * turned into a tail probability by the saddlepoint approximation. For one thread.
 */
public final class Evidence {
    /** An LLR counts as at most this many times the frame's mean, so that infinite ones are ordinary. */
    private static final int CAP = 16;
    /** Magnitudes are counted in steps of the mean over this. */
    private static final int STEPS = 32;
    private static final int ITERATIONS = 8;
    private static final double MAX_TILT = 4;

    private final int[] counts = new int[CAP * STEPS + 1];
    private float steps;
    /** In nats a step. */
    private double tilt;

    /** The evidence for these sent bits, in nats; 0 if all zeros or all ones would agree as well. */
    public double nats(float[] llrs, int offset, byte[] bits, int length) {
        tilt = MAX_TILT;
        steps = STEPS / meanMagnitude(llrs, offset, length);
        Arrays.fill(counts, 0);
        int total = 0;
        int against = 0;
        int ones = 0;
        for (int i = 0; i < length; i++) {
            float llr = llrs[offset + i];
            int magnitude = Math.min((int) (Math.abs(llr) * steps + 0.5f), CAP * STEPS);
            int sign = Float.floatToRawIntBits(llr) >>> 31;
            counts[magnitude]++;
            total += magnitude;
            ones += sign * magnitude;
            against += (sign ^ bits[i]) * magnitude;
        }
        // A saturated or offset input is no noise, and lies near the lightest and the heaviest codewords.
        if (against >= Math.min(ones, total - ones)) {
            return 0;
        }
        return against == 0 ? (length - counts[0]) * Math.log(2) : tail(against + 0.5, total);
    }

    /** The factor that makes true LLRs of the last frame's, if its bits are right. */
    public double scale() {
        return tilt * steps;
    }

    /** −ln P(the magnitudes whose coins come up wrong sum to at most this). */
    private double tail(double against, int total) {
        tilt = 0;
        double variance = 0;
        for (int i = 0; i < ITERATIONS && tilt < MAX_TILT; i++) {
            double ratio = Math.exp(-tilt);
            double odds = 1;
            double mean = 0;
            variance = 0;
            for (int magnitude = 1, left = total; left > 0; magnitude++) {
                odds *= ratio;
                int sum = counts[magnitude] * magnitude;
                if (sum > 0) {
                    double wrong = odds / (1 + odds);
                    mean += sum * wrong;
                    variance += sum * magnitude * wrong * (1 - wrong);
                    left -= sum;
                }
            }
            // Newton's method on the logarithm covers the many octaves of a clean frame at once.
            double step = Math.log(mean / against) * mean / variance;
            if (Math.abs(step) < 0.02 * tilt) {
                break;
            }
            tilt = Math.clamp(tilt + step, tilt / 2, MAX_TILT);
        }
        return exponent(total) - tilt * against + Math.log(Math.max(1, tilt * Math.sqrt(2 * Math.PI * variance)));
    }

    /** Chernoff's bound holds at any tilt, so one that is a little off errs on the safe side. */
    private double exponent(int total) {
        double ratio = Math.exp(-tilt);
        double odds = 1;
        double nats = 0;
        for (int magnitude = 1, left = total; left > 0; magnitude++) {
            odds *= ratio;
            if (counts[magnitude] > 0) {
                nats -= counts[magnitude] * Math.log((1 + odds) / 2);
                left -= counts[magnitude] * magnitude;
            }
        }
        return nats;
    }

    /** Of the finite LLRs other than 0; 1 if there are none. */
    private static float meanMagnitude(float[] llrs, int offset, int length) {
        double sum = 0;
        int count = 0;
        for (int i = offset; i < offset + length; i++) {
            float magnitude = Math.abs(llrs[i]);
            if (magnitude > 0 && magnitude < Float.POSITIVE_INFINITY) {
                sum += magnitude;
                count++;
            }
        }
        return count == 0 ? 1 : (float) Math.max(sum / count, STEPS * Float.MIN_NORMAL);
    }
}
