package io.polarlane.internal.decoder.batchsc;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.construction.BiAwgn;
import io.polarlane.internal.construction.GapFit;
import io.polarlane.internal.construction.GaussianApproximation;
import io.polarlane.internal.decoder.batchsc.kernel.FrameLanes;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The default screens. They are a fit, with a margin, to those that cost 1% more frame errors than the list alone, down
 * to a FER of 1e-5; docs/pruning.md has the measurements.
 */
public final class ScreenFit {
    /** Half the magnitude up to ln 2, which is what a rival pays if its frozen bits are as good as random. */
    private static final FrameLanes.Toll RANDOM_RIVAL = new FrameLanes.Toll(1, 11);
    /** In a plain code a rival often sees the same LLRs as our path, and pays next to nothing. */
    private static final FrameLanes.Toll CLOSE_RIVAL = new FrameLanes.Toll(3, 3);
    /** In a longer plain code the tolls add up to more than they can be trusted for. */
    private static final int LONGEST_WITH_CLOSE_RIVALS = 256;
    private static final double WELL_MIXED = 0.25;
    private static final double NOISY_FER = 0.03;

    private ScreenFit() {}

    /** The default of {@link Screen#strongNats}. */
    public static double strongNats(Framing code) {
        // The stronger a code, the more a list gains over SC, and the fewer of SC's errors may slip through.
        int levels = Integer.numberOfTrailingZeros(code.mother().length());
        double strong = 6.25 + strength(code.mother()) * (4.75 + Math.max(0, levels - 8));
        int crcBits = code.usefulCheckBits();
        if (crcBits > 0) {
            // However long the CRC, SC's errors must not swell the list's few undetected ones.
            strong = Math.max(strong - 0.7 * crcBits, Math.clamp(7.5 - 0.25 * crcBits, 3.5, 6));
        }
        return Math.ceil(4 * strong) / 4;
    }

    public static Screen of(Framing code, int listSize) {
        MotherCode mother = code.mother();
        int crcBits = code.usefulCheckBits();
        double strong = strongNats(code);
        if (!InterFrameSc.takes(mother)) {
            return new Screen(strong, null, 0, 0);
        }
        if (isWellMixed(mother)) {
            int doublings = Integer.numberOfLeadingZeros(32) - Integer.numberOfLeadingZeros(listSize);
            return new Screen(strong, RANDOM_RIVAL, Math.max(12 + Math.max(0, doublings) - 0.7 * crcBits, 4), 0);
        }
        if (mother.length() <= LONGEST_WITH_CLOSE_RIVALS && (crcBits > 0 || strength(mother) > 0)) {
            return new Screen(strong, CLOSE_RIVAL, Math.max(5 - 0.6 * crcBits, 0.5), 0);
        }
        boolean tellsChannel = mother.length() >= Screen.SAMPLE && Arrays.stream(code.coverage()).allMatch(c -> c == 1);
        return new Screen(strong, null, 0, tellsChannel ? noisyBelow(code) : 0);
    }

    /** Whether a precoder makes the frozen bits of a wrong path as good as random. */
    public static boolean isWellMixed(MotherCode code) {
        return InterFrameSc.takes(code) && new FrozenSums(code).mixing(code.data()) >= WELL_MIXED;
    }

    private static double strength(MotherCode code) {
        return code.isPlain() ? 1 - GapFit.weakness(code) : 1;
    }

    /** The LLRs' mean magnitude on the Gaussian channel on which SC is expected to lose {@link #NOISY_FER}. */
    private static double noisyBelow(Framing code) {
        // A bisection of Eb/N0 from −2 to 10 dB.
        double low = BiAwgn.meanLlr((double) code.mother().data().count() / code.mother().length(), -2);
        for (double decibels = 6; decibels > 0.04; decibels /= 2) {
            double mean = low * StrictMath.pow(10, decibels / 10);
            double[] logMeans = GaussianApproximation.logMeans(code.coverage(), mean);
            double errors = IntStream.range(0, logMeans.length).filter(code.mother().data()::contains)
                    .mapToDouble(i -> tail(StrictMath.exp(logMeans[i]))).sum();
            low = errors > NOISY_FER ? mean : low;
        }
        return low * (1 - 2 * tail(low)) + 2 * StrictMath.sqrt(low / Math.PI) * StrictMath.exp(-low / 4);
    }

    /** How often an LLR of this mean has the wrong sign. */
    private static double tail(double mean) {
        return StrictMath.exp(BiAwgn.logQ(StrictMath.sqrt(mean / 2)));
    }
}
