package io.polarlane.cli.report;

import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Scale;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import io.polarlane.cli.results.FileNames;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The charts of what {@code bench} timed: a pair for each point. */
final class SpeedFigures {
    private static final int MAX_POINTS = 12;
    private static final String SECTION = "Speed";
    private static final double PER_FRAMES = 10_000;

    private SpeedFigures() {}

    static List<Figure> of(List<Curve> curves, Consumer<String> warn) {
        List<String> points =
                curves.stream().flatMap(curve -> curve.measurements().stream()).map(Measurement::point).distinct()
                        .toList();
        if (points.size() > MAX_POINTS) {
            warn.accept("only the first " + MAX_POINTS + " of " + points.size() + " points get charts of speed and"
                    + " latency; the tables have all");
        }
        List<Figure> figures = new ArrayList<>();
        points.stream().limit(MAX_POINTS).forEach(point -> addPoint(curves, point, figures));
        return figures;
    }

    private static void addPoint(List<Curve> curves, String point, List<Figure> figures) {
        List<Series> latencies = new ArrayList<>();
        List<Series> speeds = new ArrayList<>();
        for (Curve curve : curves) {
            curve.measurements().stream().filter(m -> m.point().equals(point)).findFirst().ifPresent(m -> {
                latencies.add(new Series(curve.name(curves), m.histogram().isEmpty() ? Style.LINE_AND_MARKERS
                        : Style.DENSE, Latencies.percentiles(m, curve.source().file()), curve.look()));
                speeds.add(new Series(curve.name(curves), Style.SPOTS,
                        List.of(new Point(PER_FRAMES * m.get("extra_errors") / m.get("frames"), m.get("mbps"))),
                        curve.look()));
            });
        }
        List<String> words = new ArrayList<>(Curve.commonCode(curves));
        words.add(point);
        String title = String.join(", ", words);
        String suffix = "-" + FileNames.plain(point);
        figures.add(new Figure("latency" + suffix, SECTION, "Latency by percentile",
                "The time within which that share of frames was decoded. Each step to the right is ten times rarer,"
                        + " and a line ends at its slowest frame.",
                new Chart(title, new Axis("Percentile", Scale.PERCENTILE), new Axis("Latency (µs)", Scale.PLAIN_LOG),
                        latencies)));
        figures.add(new Figure("speed" + suffix, SECTION, "Speed against extra errors",
                "Up and left is better. An extra error is a frame lost that the baseline decoded: the first scl of"
                        + " the same L, or else the run's first decoder.",
                new Chart(title, new Axis("Extra errors per 10,000 frames", Scale.LOG_FROM_ZERO),
                        new Axis("Payload throughput (Mb/s)", Scale.PLAIN_LOG), speeds)));
    }
}
