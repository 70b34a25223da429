package io.polarlane.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.results.HistogramText;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import org.HdrHistogram.Histogram;

/** A kind of latency that a row of {@code bench} has, as a line in microseconds over 1/(1 − percentile). */
enum Latency {
    RAW("", "Latency by percentile", "The time within which that share of calls ended, with the machine's stalls."),
    OWN("own_", "The decoder's own latency", "Each call counts with its least time over its repeats, which leaves the"
            + " machine's stalls out.");

    private static final Map<String, Double> RARITIES =
            Map.of("p50_us", 2.0, "p99_us", 1e2, "p999_us", 1e3, "p9999_us", 1e4, "p99999_us", 1e5);
    /** As many different calls as {@code bench} wants beyond a percentile. */
    private static final int CALLS_BEYOND = 3;

    final String heading;
    final String caption;
    private final String prefix;

    Latency(String prefix, String heading, String caption) {
        this.prefix = prefix;
        this.heading = heading;
        this.caption = caption;
    }

    static Map<Latency, String> histograms(JsonNode row) {
        return Stream.of(values()).filter(kind -> !row.path(kind.prefix + "histogram").asText("").isEmpty())
                .collect(Collectors.toMap(kind -> kind, kind -> row.path(kind.prefix + "histogram").asText()));
    }

    String chartName() {
        return prefix.replace('_', '-') + "latency";
    }

    /** It ends at the row's last percentile; those that too few calls cannot carry are missing. */
    List<Point> line(Datum row, String file) {
        List<Point> given = RARITIES.entrySet().stream()
                .map(percentile -> new Point(percentile.getValue(), row.get(prefix + percentile.getKey())))
                .filter(point -> !Double.isNaN(point.y()) && isKnown(point.x(), row))
                .sorted(Comparator.comparingDouble(Point::x)).toList();
        String histogram = row.histograms().get(this);
        if (histogram == null || given.isEmpty()) {
            return given;
        }
        try {
            return sample(HistogramText.decode(histogram), given.getLast());
        } catch (DataFormatException e) {
            throw new IllegalArgumentException("cannot read " + file + ": the histogram at " + row.point()
                    + " is damaged or too large; copy the file again", e);
        }
    }

    /** Files from before there were own percentiles may give a percentile that their pool is too small for. */
    private static boolean isKnown(double rarity, Datum row) {
        double calls = Math.ceil(row.get("frames") / row.values().getOrDefault("batch", 1.0));
        return rarity == 2 || row.values().containsKey("own_p50_us") || !(calls < CALLS_BEYOND * rarity);
    }

    /** A marker falls on each decade. */
    private static List<Point> sample(Histogram nanos, Point last) {
        return Stream.concat(IntStream.iterate(0, i -> i + 1)
                .mapToObj(i -> Math.pow(10, (double) i / Chart.POINTS_PER_MARKER))
                .takeWhile(rarity -> rarity < 0.99 * last.x())
                .map(rarity -> new Point(rarity, nanos.getValueAtPercentile(100 - 100 / rarity) / 1e3)),
                Stream.of(last)).toList();
    }
}
