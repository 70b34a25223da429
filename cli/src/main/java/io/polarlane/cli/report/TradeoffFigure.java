package io.polarlane.cli.report;

import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Scale;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The frame error rate against the time a frame: a line for each family and point, through its list sizes. */
final class TradeoffFigure {
    private static final int MAX_LINES = 60;

    private TradeoffFigure() {}

    /** A decoder that is among the {@code simulated} curves takes its FER from there, if they had more frames. */
    static Optional<Figure> of(List<Timed> timed, List<Curve> simulated, ReportOptions options, Consumer<String> warn) {
        List<Timed> all = timed.stream()
                .filter(each -> time(each.row()) > 0 && each.row().abscissa() != Abscissa.NOISE_LEVEL).toList();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        List<Curve> curves = Timed.curves(all);
        boolean onePoint = all.stream().map(each -> each.row().point()).distinct().count() == 1;
        Function<Timed, String> where = each -> onePoint ? "" : ", " + each.row().point();
        Map<String, List<Timed>> lines = all.stream().collect(Collectors.groupingBy(
                each -> each.family(curves, options) + where.apply(each), LinkedHashMap::new, Collectors.toList()));
        if (lines.size() > MAX_LINES) {
            warn.accept("the trade-off has only the first " + MAX_LINES + " of " + lines.size() + " lines");
        }
        List<Series> series = lines.values().stream().limit(MAX_LINES).map(line -> {
            Timed first = line.getFirst();
            boolean alone = line.size() == 1;
            String name = (alone ? first.name(curves, options) : first.family(curves, options)) + where.apply(first);
            return new Series(name, alone ? Style.MARKERS : Style.LINE_AND_MARKERS,
                    line.stream().map(each -> point(each, simulated, alone ? 0 : each.listSize())).toList());
        }).toList();
        String label = "Time a frame (µs)" + (lines.size() < all.size() ? "; L is beside each point" : "");
        return Optional.of(new Figure("tradeoff", Timed.SECTION, "Errors against time",
                "Down and left is better. The error rates are those of a simulation of the same code and decoder, if"
                        + " one with more frames is among the files. Bars are 95% intervals.",
                new Chart(Timed.title(all, onePoint ? all.getFirst().row().point() : ""),
                        new Axis(label, Scale.PLAIN_LOG), Axis.log("Frame error rate (FER)"), series)));
    }

    private static Point point(Timed timed, List<Curve> simulated, int tag) {
        Datum row = timed.row();
        Point fer = SweepFigures.fer(simulated.stream()
                .filter(curve -> curve.decoder().equals(row.decoder())
                        && curve.source().sharesCodeWith(timed.curve().source()))
                .flatMap(curve -> curve.measurements().stream()).filter(m -> m.point().equals(row.point()))
                .reduce(row, (most, other) -> other.get("frames") > most.get("frames") ? other : most));
        return new Point(time(row), fer.y(), fer.low(), fer.high(), tag > 0 ? String.valueOf(tag) : "");
    }

    /** Without stalls, where the file tells them apart. */
    private static double time(Datum row) {
        return row.values().getOrDefault("cpu_us", row.get("mean_us"));
    }
}
