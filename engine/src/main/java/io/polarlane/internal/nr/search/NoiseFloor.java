package io.polarlane.internal.nr.search;

import java.util.Arrays;

/**
 * Tells from the energy of a slot's CCEs which candidates are too weak to hold a DCI. No cheap test on a candidate's
 * signs can: one that only a list decodes looks like noise to SC. Only ratios count, so the LLRs may have any scale.
 *
 * <p>The quietest CCEs need not be empty, since weak DCIs for others look like more noise. So their power is taken for
 * the noise's only once a decoded DCI has shown as much noise. Where they differ among themselves, as under fading,
 * there is no floor, and nothing is given up. For one thread.
 */
final class NoiseFloor {
    private static final int BITS = Candidates.CCE_BITS;
    /** CCEs of equal noise lie within this factor of the quietest. */
    private static final double SPREAD = 2.2;
    /** A floor needs a quarter of the CCEs, and this many. */
    private static final int FEWEST_QUIET = 4;
    /** Above this, mean(|x|)² / mean(x²) is 4 deviations from a Gaussian's 2/π, and the CCE has a signal. */
    private static final double TWO_LEVELS = 0.77;
    /** Deviations of the kurtosis that a Gaussian may be above 3, and that a loaded floor may be above its own. */
    private static final double HEAVY_TAILS = 4;
    private static final double KURTOSIS_DOUBT = 1.5;
    /** The share of an unconfirmed floor's power that is taken for signal, at least. */
    private static final double HIDDEN_SIGNAL = 0.25;
    /** Deviations by which a decoded DCI's noise may fall short of the floor that it confirms. */
    private static final double CONFIRMS = 1.5;
    /** Deviations that are taken off its noise where it does not, since that is then all there is to go by. */
    private static final double REFUTES = 2;
    /** The variance of a CCE's power over its square, in noise, with a little to spare. */
    private static final double POWER_VARIANCE = 2.2 / BITS;

    private final double[] powers;
    private final double[] fourths;
    private final double[] shapes;
    private final boolean[] quiet;
    private final boolean[] taken;
    private int quietCount;
    private double quietSum;
    private double quietSquares;
    /** The share of the quiet CCEs' power that is surely noise, as far as their moments tell. */
    private double noiseShare;
    private double decodedNoise;
    private int decodedBits;

    NoiseFloor(int cces) {
        powers = new double[cces];
        fourths = new double[cces];
        shapes = new double[cces];
        quiet = new boolean[cces];
        taken = new boolean[cces];
    }

    /** Takes the LLRs of one CCE of the next slot. Returns false if they have a NaN. */
    boolean measure(int cce, float[] llrs) {
        double magnitudes = 0;
        double squares = 0;
        double fourth = 0;
        for (int i = 0; i < BITS; i++) {
            double magnitude = Math.abs(llrs[i]);
            double square = magnitude * magnitude;
            magnitudes += magnitude;
            squares += square;
            fourth += square * square;
        }
        powers[cce] = squares / BITS;
        fourths[cce] = fourth / BITS;
        shapes[cce] = magnitudes * magnitudes / (squares * BITS);
        return !Double.isNaN(squares);
    }

    /** Starts on a slot whose CCEs have all been measured. */
    void start() {
        Arrays.fill(taken, false);
        decodedNoise = 0;
        decodedBits = 0;
        findQuiet();
    }

    private void findQuiet() {
        double lowest = Double.MAX_VALUE;
        for (int cce = 0; cce < powers.length; cce++) {
            lowest = powers[cce] > 0 && !taken[cce] ? Math.min(lowest, powers[cce]) : lowest;
        }
        quietCount = 0;
        quietSum = 0;
        quietSquares = 0;
        double fourth = 0;
        for (int cce = 0; cce < powers.length; cce++) {
            quiet[cce] = !taken[cce] && shapes[cce] < TWO_LEVELS && powers[cce] <= SPREAD * lowest;
            if (quiet[cce]) {
                quietCount++;
                quietSum += powers[cce];
                quietSquares += powers[cce] * powers[cce];
                fourth += fourths[cce];
            }
        }
        // Signs in Gaussian noise have the kurtosis 3 − 2 share², where share is theirs of the power.
        double excess = fourth * quietCount / (quietSum * quietSum) - 3;
        double deviation = Math.sqrt(24.0 / (quietCount * BITS));
        double signal = Math.sqrt(Math.max(0, KURTOSIS_DOUBT * deviation - excess) / 2);
        noiseShare = excess < HEAVY_TAILS * deviation ? 1 - Math.clamp(signal, HIDDEN_SIGNAL, 1) : 0;
    }

    /** Learns from a DCI that was decoded, and whose LLRs and sent bits these are. */
    void explain(int first, int cces, float[] llrs, byte[] bits) {
        double sum = 0;
        for (int i = 0; i < cces * BITS; i++) {
            sum += llrs[i] * (1 - 2 * bits[i]);
        }
        decodedNoise += Math.max(0, (power(first, cces) * cces * BITS) - sum * sum / (cces * BITS));
        decodedBits += cces * BITS;
        Arrays.fill(taken, first, first + cces, true);
        findQuiet();
    }

    double power(int first, int cces) {
        double sum = 0;
        for (int cce = first; cce < first + cces; cce++) {
            sum += powers[cce];
        }
        return sum / cces;
    }

    /** The power of the noise on these CCEs, as the others tell it; 0 or NaN if they do not. */
    double noise(int first, int cces) {
        int count = quietCount;
        double sum = quietSum;
        double squares = quietSquares;
        for (int cce = first; cce < first + cces; cce++) {
            if (!(shapes[cce] < TWO_LEVELS)) {
                return 0;
            }
            count -= quiet[cce] ? 1 : 0;
            sum -= quiet[cce] ? powers[cce] : 0;
            squares -= quiet[cce] ? powers[cce] * powers[cce] : 0;
        }
        if (count < Math.max(FEWEST_QUIET, powers.length / 4)) {
            return 0;
        }
        // Where the powers spread more than noise makes them, some of the CCEs hold weak signals.
        double mean = sum / count;
        double spread = Math.sqrt(Math.max(0, (squares - sum * mean) / (count - 1) - POWER_VARIANCE * mean * mean));
        if (decodedBits == 0) {
            return Math.min(mean * noiseShare, mean - spread);
        }
        double shown = decodedNoise / decodedBits;
        double deviation = shown * Math.sqrt(2.0 / decodedBits);
        return Math.min(mean - spread, mean <= shown + CONFIRMS * deviation ? mean : shown - REFUTES * deviation);
    }

    /** Whether each of these CCEs has this SNR: by its shape, and against a decoded DCI's noise or the quiet CCEs. */
    boolean isStrong(int first, int cces, double snr) {
        double leastShape = Math.max(TWO_LEVELS, snr / (1 + snr));
        double noise = decodedBits > 0 ? decodedNoise / decodedBits : quietSum / quietCount;
        for (int cce = first; cce < first + cces; cce++) {
            if (!(shapes[cce] >= leastShape && powers[cce] > (1 + snr) * noise)) {
                return false;
            }
        }
        return true;
    }
}
