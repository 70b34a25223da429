package io.polarlane.bench;

/**
 * What a decoder loses against its baseline on the same frames. Immutable.
 *
 * @param frames frames compared
 * @param baselineErrors frames that the baseline lost
 * @param extraErrors frames lost that the baseline decoded
 * @param sparedErrors frames decoded that the baseline lost
 */
public record Loss(long frames, long baselineErrors, long extraErrors, long sparedErrors) {
    /** The loss that a decoder's tally records. */
    public static Loss of(Tally tally) {
        return new Loss(tally.frames(), tally.frameErrors() - tally.extraErrors() + tally.sparedErrors(),
                tally.extraErrors(), tally.sparedErrors());
    }

    /** Net extra errors as a share of the baseline's: 0.02 is 2% more. It is not finite if the baseline lost none. */
    public double net() {
        return (double) (extraErrors - sparedErrors) / baselineErrors;
    }

    /**
     * An approximate 95% interval of {@link #net}. The exact intervals of the extra and the spared errors are combined
     * in quadrature, and each bound is divided by the bound on the baseline's errors that widens it.
     */
    public Interval netInterval() {
        Interval extra = Interval.clopperPearson(extraErrors, frames);
        Interval spared = Interval.clopperPearson(sparedErrors, frames);
        Interval baseline = Interval.clopperPearson(baselineErrors, frames);
        double extraRate = (double) extraErrors / frames;
        double sparedRate = (double) sparedErrors / frames;
        double low = extraRate - sparedRate - Math.hypot(extraRate - extra.low(), spared.high() - sparedRate);
        double high = extraRate - sparedRate + Math.hypot(extra.high() - extraRate, sparedRate - spared.low());
        return new Interval(low / (low < 0 ? baseline.low() : baseline.high()),
                high / (high > 0 ? baseline.low() : baseline.high()));
    }
}
