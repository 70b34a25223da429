package io.polarlane.internal.construction;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How well the order of a linear code's columns suits a tree decoder. The order decides which inputs carry data. Their
 * bit channels are judged by the Gaussian approximation, on a channel where a good code of this size works.
 */
public final class ColumnOrder {
    /** In bits. Polar codes and RM(256,93) stay below it. BCH codes in cyclic order, and eBCH(128,64), are above. */
    private static final double BAD_DOUBT = 1;
    private static final double CLEARLY_RISKIER = 2;

    /**
     * The quality of an order.
     *
     * @param risk the sum of the data bits' error rates, which bounds the FER of SC
     * @param doubt the most bits that a list must hold open at once. Each data bit adds what its capacity lacks to 1,
     *     and each frozen bit settles at most its capacity
     */
    private record Fit(double risk, double doubt) {}

    private ColumnOrder() {}

    /** The code with these bits removed. Without a choice, it is shortened or punctured, whichever suits it better. */
    public static Embedding best(LinearCode code, @Nullable Removal chosen, boolean bitReversed) {
        if (chosen != null || Integer.bitCount(code.length()) == 1) {
            return code.embedded(chosen != null ? chosen : Removal.atOneEnd(code.length(), true), bitReversed);
        }
        return Stream.of(true, false).map(shortened -> Removal.atOneEnd(code.length(), shortened))
                .map(removal -> code.embedded(removal, bitReversed))
                .min(Comparator.comparingDouble(embedding -> fit(code, embedding).risk)).orElseThrow();
    }

    /** A sentence if the order is bad, or if turning bit reversal on or off would do clearly better. */
    static Optional<String> advice(LinearCode code, Embedding embedding, @Nullable Removal chosen) {
        Fit fit = fit(code, embedding);
        boolean bad = fit.doubt >= BAD_DOUBT;
        boolean better = fit.risk > CLEARLY_RISKIER * fit(code, best(code, chosen, !embedding.isBitReversed())).risk;
        if (!bad && !better) {
            return Optional.empty();
        }
        return Optional.of("the code's column order suits a tree decoder "
                + (bad ? "badly: it puts data on bit channels so weak that only a very long list comes near maximum"
                        + " likelihood; " : "less well than it could, which short lists will show; ")
                + (embedding.isBitReversed() ? "leaving out bit reversal" : "bit reversal")
                + (better ? " would do better" : " would not help, so reorder the columns if you can"));
    }

    private static Fit fit(LinearCode code, Embedding embedding) {
        double[] logMeans = GaussianApproximation.logMeans(embedding.removal().matching(false).coverage(),
                RemovedBits.typicalMean(code.length(), (double) code.dimension() / code.length()));
        boolean[] data = embedding.data();
        double risk = 0;
        double open = 0;
        double doubt = 0;
        for (int i = 0; i < data.length; i++) {
            double mean = StrictMath.exp(logMeans[i]);
            risk += data[i] ? StrictMath.exp(BiAwgn.logQ(StrictMath.sqrt(mean / 2))) : 0;
            open = Math.max(0, open + (data[i] ? 1 : 0) - BiAwgn.capacity(mean));
            doubt = Math.max(doubt, open);
        }
        return new Fit(risk, doubt);
    }
}
