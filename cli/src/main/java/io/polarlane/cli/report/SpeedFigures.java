package io.polarlane.cli.report;

import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Scale;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import io.polarlane.cli.results.FileNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The charts that {@code bench} gives for each of its points: of latency, and of speed against extra errors. */
final class SpeedFigures {
    private static final int MAX_POINTS = 12;
    private static final double PER_FRAMES = 10_000;

    private SpeedFigures() {}

    static List<Figure> of(List<Timed> all, ReportOptions options, Consumer<String> warn) {
        Map<String, List<Timed>> points = all.stream()
                .collect(Collectors.groupingBy(timed -> timed.row().point(), LinkedHashMap::new, Collectors.toList()));
        if (points.size() > MAX_POINTS) {
            warn.accept("only the first " + MAX_POINTS + " of " + points.size() + " points get charts of speed and"
                    + " latency; the tables have all");
        }
        int lastLook = all.stream().mapToInt(Timed::look).max().orElse(0);
        List<Figure> figures = new ArrayList<>();
        points.values().stream().limit(MAX_POINTS).forEach(point -> {
            Stream.of(Latency.values()).forEach(kind -> latency(kind, point, options).ifPresent(figures::add));
            figures.add(speed(point, lastLook, options));
        });
        return figures;
    }

    private static Optional<Figure> latency(Latency kind, List<Timed> point, ReportOptions options) {
        List<Series> lines = new ArrayList<>();
        boolean calls = false;
        for (Timed timed : point) {
            List<Point> line = kind.line(timed.row(), timed.curve().source().file());
            if (!line.isEmpty()) {
                calls |= timed.row().get("batch") > 1;
                lines.add(new Series(timed.name(Timed.curves(point), options),
                        timed.row().histograms().containsKey(kind) ? Style.DENSE : Style.LINE_AND_MARKERS, line,
                        timed.look()));
            }
        }
        String label = (kind == Latency.OWN ? "Own latency" : "Latency") + (calls ? " of a whole call" : "") + " (µs)";
        return lines.isEmpty() ? Optional.empty() : Optional.of(new Figure(name(kind.chartName(), point), Timed.SECTION,
                kind.heading, kind.caption + " Each step to the right is ten times rarer. A line ends at the last"
                        + " percentile that there were enough different calls for.",
                new Chart(title(point), new Axis("Percentile", Scale.PERCENTILE), new Axis(label, Scale.PLAIN_LOG),
                        lines)));
    }

    private static Figure speed(List<Timed> point, int lastLook, ReportOptions options) {
        List<Curve> curves = Timed.curves(point);
        List<Series> spots = new ArrayList<>();
        int spareLook = lastLook;
        for (Timed timed : point) {
            Datum m = timed.row();
            spots.add(spot(timed.name(curves, options), m, "mbps", timed.look()));
            if (m.get("batched_mbps") > 0) {
                spots.add(spot(Timed.inBatches(timed.curve().name(curves, options), m.get("batched_by")), m,
                        "batched_mbps", ++spareLook));
            }
        }
        return new Figure(name("speed", point), Timed.SECTION, "Speed against extra errors",
                "Up and left is better. An extra error is a frame lost that the baseline decoded: the first scl of"
                        + " the same L, or else the run's first decoder.",
                new Chart(title(point), Axis.linear("Extra errors per 10,000 frames"),
                        new Axis("Payload throughput (Mb/s)", Scale.PLAIN_LOG), spots));
    }

    private static String name(String kind, List<Timed> point) {
        return kind + "-" + FileNames.plain(point.getFirst().row().point());
    }

    private static String title(List<Timed> point) {
        return Timed.title(point, point.getFirst().row().point());
    }

    private static Series spot(String name, Datum m, String speed, int look) {
        return new Series(name, Style.SPOTS,
                List.of(new Point(PER_FRAMES * m.get("extra_errors") / m.get("frames"), m.get(speed))), look);
    }
}
