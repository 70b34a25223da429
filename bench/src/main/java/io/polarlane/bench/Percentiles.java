package io.polarlane.bench;

import java.util.List;
import java.util.Optional;
import org.HdrHistogram.Histogram;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/** The percentiles of latency that a row holds, as measured and as the decoder itself needs, with their intervals. */
final class Percentiles {
    /** With three samples expected beyond a percentile, at least one lies there 95 times in 100. */
    private static final int SAMPLES_BEYOND = 3;
    private static final double EACH_TAIL = 0.025;
    /** A percentile beyond this is missed only by someone who asked for it. */
    private static final double USUAL = 99.9;

    private record Percentile(String name, double value) {
        String key() {
            return name.replace(".", "");
        }
    }

    private static final List<Percentile> ALL = List.of(new Percentile("p50", 50), new Percentile("p99", 99),
            new Percentile("p99.9", 99.9), new Percentile("p99.99", 99.99), new Percentile("p99.999", 99.999));

    private Percentiles() {}

    static boolean isKnown(Timing timing, double percentile) {
        return (percentile == 50 ? timing.calls() : timing.pass().calls()) >= samplesFor(percentile);
    }

    /** Adds each, or null where the samples cannot carry it, with the longest times and the stalls. */
    static void put(Timing timing, Row row) {
        // CSV's first columns keep their places.
        List.of("p50_us", "p99_us", "p999_us", "max_us").forEach(key -> row.put(key, null));
        put("", timing.latencies(), timing, row);
        row.append("stalled_share", timing.stalledShare()).append("own_mean_us", timing.ownMeanNanos() / 1e3);
        put("own_", timing.ownLatencies(), timing, row);
    }

    private static void put(String prefix, Histogram times, Timing timing, Row row) {
        for (Percentile percentile : ALL) {
            boolean known = isKnown(timing, percentile.value());
            Interval interval = interval(times, timing.pass().calls(), percentile.value());
            String key = prefix + percentile.key();
            row.append(key + "_us", known ? times.getValueAtPercentile(percentile.value()) / 1e3 : null)
                    .append(key + "_low_us", known ? interval.low() / 1e3 : null)
                    .append(key + "_high_us", known ? interval.high() / 1e3 : null);
        }
        row.append(prefix + "max_us", times.getMaxValue() / 1e3);
    }

    /**
     * Two of the sorted times, whatever their law: the number of calls below the true percentile is binomial. Repeats
     * of a call tell nothing new about the frames, so only different calls count. An end beyond the times is NaN.
     */
    static Interval interval(Histogram times, int calls, double percentile) {
        BinomialDistribution below = BinomialDistribution.of(calls, percentile / 100);
        return new Interval(atRank(times, below.inverseCumulativeProbability(EACH_TAIL), calls),
                atRank(times, below.inverseSurvivalProbability(EACH_TAIL) + 1, calls));
    }

    private static double atRank(Histogram times, int rank, int calls) {
        return rank < 1 || rank > calls ? Double.NaN : (double) times.getValueAtPercentile(100.0 * rank / calls);
    }

    /** A sentence on the usual ones that are null, with what it would take to get the lowest of them. */
    static Optional<String> note(Timing timing) {
        return note(timing, USUAL);
    }

    /** The same for those up to {@code deepest}, if that is deeper. */
    static Optional<String> note(Timing timing, double deepest) {
        List<Percentile> missing = ALL.stream()
                .filter(each -> each.value() <= Math.max(USUAL, deepest) && !isKnown(timing, each.value())).toList();
        if (missing.isEmpty()) {
            return Optional.empty();
        }
        Percentile lowest = missing.getFirst();
        long needed = samplesFor(lowest.value());
        int batch = timing.pass().batch();
        String need = lowest.value() == 50 ? " timed calls; raise --seconds."
                : (batch == 1 ? " different frames" : " different batches") + ", and the pool has "
                        + timing.pass().calls() + "; give --frames " + needed * batch + ".";
        return Optional.of("No " + String.join(" or ", missing.stream().map(Percentile::name).toList()) + ": "
                + lowest.name() + " needs " + needed + need);
    }

    private static long samplesFor(double percentile) {
        return Math.round(SAMPLES_BEYOND * 100 / (100 - percentile));
    }
}
