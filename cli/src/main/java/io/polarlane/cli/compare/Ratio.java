package io.polarlane.cli.compare;

import io.polarlane.bench.Verdict;
import io.polarlane.cli.compare.Speed.State;
import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * One saved run's speed over another's, with an interval that also allows for the machine having changed in between.
 * An end that is not known is 0 or infinite.
 *
 * @param doubt why the interval is wider than the launches alone would make it, if it is
 */
record Ratio(double value, double low, double high, Optional<Doubt> doubt) {
    static final int MIN_LAUNCHES = 3;

    /** A rerun of one command, with nothing changed, has differed by a factor of 2. This leaves room above it. */
    private static final double RERUN = 2.5;
    /** What even launches that agree exactly leave open. */
    private static final double UNSEEN = 1.02;
    private static final double EACH_TAIL = 0.025;

    enum Doubt {
        FEW_LAUNCHES("few launches", "with fewer than " + MIN_LAUNCHES + " JVMs in each run, only a factor above 2.5"
                + " counts, since a rerun can differ by 2; run bench with --forks 5"),
        STALLS("stalls unknown", "a file does not tell stalls from the decoder's time, so the medians must agree with"
                + " the means, and only a factor above 2.5 counts; run bench again with --forks 5"),
        UNSTEADY("not steady", "a warm-up was cut short or the machine was busy, so that run may be far too slow;"
                + " repeat it on an idle machine, or with a longer --warmup");

        final String label;
        final String advice;

        Doubt(String label, String advice) {
            this.label = label;
            this.advice = advice;
        }
    }

    /**
     * What all rows of two runs say about each of them. A few launches may agree by luck, so a row's spread counts as
     * at least the usual one of its run.
     */
    record Noise(double usualOfA, double usualOfB, int rows) {
        static Noise of(List<Speed> a, List<Speed> b) {
            return new Noise(usualSpread(a), usualSpread(b), Math.min(a.size(), b.size()));
        }

        private static double usualSpread(List<Speed> speeds) {
            double[] spreads = speeds.stream().mapToDouble(Speed::spread).filter(Double::isFinite).sorted().toArray();
            return spreads.length == 0 ? 0 : spreads[spreads.length / 2];
        }
    }

    /** The speed of {@code b} over that of {@code a}. */
    static Ratio of(Speed a, Speed b, Noise noise) {
        double value = a.micros() / b.micros();
        boolean launched = Math.min(a.launches().size(), b.launches().size()) >= MIN_LAUNCHES;
        boolean steady = a.state() == State.STEADY && b.state() == State.STEADY;
        boolean stalls = a.hasStalls() || b.hasStalls();
        double margin = launched ? margin(a, b, noise) : RERUN;
        if (!steady || stalls) {
            margin = Math.max(margin, RERUN);
        }
        double check = stalls ? a.median() / b.median() : value;
        double low = check > 0 ? Math.min(value, check) / margin / a.state().tooSlowBy : 0;
        double high = check > 0 ? Math.max(value, check) * margin * b.state().tooSlowBy : Double.POSITIVE_INFINITY;
        return new Ratio(value, low, high, !steady ? Optional.of(Doubt.UNSTEADY) : stalls ? Optional.of(Doubt.STALLS)
                : launched ? Optional.empty() : Optional.of(Doubt.FEW_LAUNCHES));
    }

    Verdict verdict() {
        return Verdict.of(low, high);
    }

    /**
     * Student's interval, as a factor. The launches of one run share the machine's state, which no number of them
     * averages out, so a run's mean is taken to vary by one launch's variance more than its launches alone would say.
     * Each row is another chance of a false call. Rows share that state too, so they count by their square root.
     */
    private static double margin(Speed a, Speed b, Noise noise) {
        double t = TDistribution.of(a.launches().size() + b.launches().size() - 2)
                .inverseSurvivalProbability(EACH_TAIL / Math.sqrt(noise.rows()));
        return UNSEEN * Math.exp(t * Math.sqrt(variance(a, noise.usualOfA()) + variance(b, noise.usualOfB())));
    }

    private static double variance(Speed speed, double usual) {
        return Math.pow(Math.max(speed.spread(), usual), 2) * (1 + 1.0 / speed.launches().size());
    }
}
