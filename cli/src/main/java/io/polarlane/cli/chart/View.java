package io.polarlane.cli.chart;

import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What every format draws of a chart: the ranges of its axes, and each series' look and points. */
final class View {
    static final String NO_ERRORS = "No errors observed";

    /** The share of an axis that is kept free, so that no marker is cut by the frame. */
    private static final double SLACK = 0.045;
    /** The same below the data, where arrows stand on the frame. */
    private static final double ARROW_ROOM = 0.1;
    /** A point that is this many axis lengths away would overflow TeX's dimensions. */
    private static final double FAR = 10;
    /** More markers and bars than this would hide the lines, so only some points get them. */
    private static final int MAX_MARKERS = 600;
    /** The arrows of several series at one x stand side by side, this share of the axis apart. */
    private static final double ARROW_PITCH = 0.016;
    private static final int MAX_ARROWS_ABREAST = 5;

    /** The ends of an axis, as {@link Axis#place}s. */
    record Span(Axis axis, double from, double to) {
        double low() {
            return axis.valueAt(from);
        }

        double high() {
            return axis.valueAt(to);
        }

        /** Whether a value lies on the axis, or at most so many of its lengths beyond. */
        boolean reaches(double value, double lengths) {
            return axis.shows(value) && Math.abs(axis.place(value) - (from + to) / 2) <= (0.5 + lengths) * (to - from);
        }

        boolean holds(double value) {
            return reaches(value, 1e-9);
        }
    }

    /** One series: the points of its line, those with a marker and a bar, and the x of its counts of no errors. */
    record Trace(Series series, Look look, List<Point> line, List<Point> marked, List<Double> arrows) {}

    private final Chart chart;
    private final Span x;
    private final Span y;
    private final List<Trace> traces = new ArrayList<>();

    View(Chart chart, boolean bars) {
        this.chart = chart;
        boolean measured = points(false).findAny().isPresent();
        List<Point> data =
                points(!measured).filter(p -> !(p.x() < chart.x().from() || p.x() > chart.x().to())).toList();
        // The interval of no errors only gives the axis a range where there is nothing else.
        boolean onlyZeros = data.stream().allMatch(Point::hasNoErrors);
        y = span(chart.y(), data.stream().anyMatch(Point::hasNoErrors), data.stream().flatMapToDouble(
                p -> onlyZeros || (bars && !p.hasNoErrors()) ? DoubleStream.of(p.y(), p.low(), p.high())
                        : DoubleStream.of(p.y())));
        x = span(chart.x(), false,
                Stream.concat(points(false), points(true).filter(p -> y.holds(p.y()))).mapToDouble(Point::x));
        int references = 0;
        int stride = (int) (points(false).count() / MAX_MARKERS + 1);
        for (Series series : chart.series()) {
            Look look = series.style() == Style.REFERENCE ? Look.reference(references++)
                    : Look.of(series.look() < 0 ? traces.size() : series.look());
            traces.add(trace(visible(series), look, series.style() == Style.DENSE ? Chart.POINTS_PER_MARKER : stride,
                    bars));
        }
    }

    Span x() {
        return x;
    }

    Span y() {
        return y;
    }

    List<Trace> traces() {
        return traces;
    }

    boolean hasArrows() {
        return traces.stream().anyMatch(trace -> !trace.arrows().isEmpty());
    }

    /** A line through one point would show nothing, so that point gets a marker, and room on the axes. */
    private static Series visible(Series series) {
        return series.style().hasMarkers() || series.points().size() != 1 ? series
                : new Series(series.name(), Style.MARKERS, series.points(), series.look());
    }

    private Stream<Point> points(boolean ofReferences) {
        return chart.series().stream().filter(series -> (visible(series).style() == Style.REFERENCE) == ofReferences)
                .flatMap(series -> series.points().stream());
    }

    private Trace trace(Series series, Look look, int stride, boolean bars) {
        List<Point> sorted = series.points().stream().sorted(Comparator.comparingDouble(Point::x)).toList();
        List<Point> line = sorted.stream()
                .filter(p -> !p.hasNoErrors() && x.reaches(p.x(), FAR) && y.reaches(p.y(), FAR)).toList();
        List<Point> marked = IntStream.range(0, series.style().hasMarkers() ? line.size() : 0)
                .filter(i -> i % stride == 0 || (i == line.size() - 1 && series.style() != Style.DENSE))
                .mapToObj(line::get).filter(p -> x.holds(p.x()) && y.holds(p.y()))
                .map(p -> bars ? new Point(p.x(), p.y(), barEnd(p.low(), p), barEnd(p.high(), p), p.tag())
                        : new Point(p.x(), p.y(), p.y(), p.y(), p.tag())).toList();
        List<Double> arrows = sorted.stream().filter(p -> p.hasNoErrors() && x.holds(p.x()))
                .map(p -> arrowAt(p.x(), series)).toList();
        return new Trace(series, look, line, marked, arrows);
    }

    private double barEnd(double end, Point point) {
        return y.axis().shows(end) ? Math.clamp(end, y.axis().valueAt(2 * y.from() - y.to()),
                y.axis().valueAt(2 * y.to() - y.from())) : point.y();
    }

    private double arrowAt(double value, Series own) {
        List<Series> here = chart.series().stream()
                .filter(series -> series.points().stream().anyMatch(p -> p.hasNoErrors() && p.x() == value)).toList();
        double pitch = ARROW_PITCH * Math.min(1, (double) MAX_ARROWS_ABREAST / here.size()) * (x.to() - x.from());
        double half = pitch * (here.size() - 1) / 2;
        double centre = Math.max(x.from() + half, Math.min(x.axis().place(value), x.to() - half));
        return x.axis().valueAt(centre - half + pitch * here.indexOf(own));
    }

    private static Span span(Axis axis, boolean arrows, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(axis::shows).map(axis::place).summaryStatistics();
        Span fitted = range.getCount() == 0 ? fit(axis, 0, 0, arrows)
                : fit(axis, range.getMin(), range.getMax(), arrows);
        for (double end : new double[] {axis.from(), axis.to()}) {
            if (!Double.isNaN(end) && !axis.shows(end)) {
                throw new IllegalArgumentException("the axis '" + axis.label() + "' cannot reach " + end + "; give"
                        + (axis.logarithmic() ? " a range above 0, since it is logarithmic" : " a smaller range"));
            }
        }
        double from = Double.isNaN(axis.from()) ? fitted.from() : axis.place(axis.from());
        double to = Double.isNaN(axis.to()) ? fitted.to() : axis.place(axis.to());
        if (!isSpread(from, to)) {
            throw new IllegalArgumentException(
                    "that range leaves nothing of the axis '" + axis.label() + "'; give both ends, further apart");
        }
        return new Span(axis, from, to);
    }

    private static Span fit(Axis axis, double min, double max, boolean arrows) {
        return switch (axis.scale()) {
            case LINEAR -> {
                double top = min == 0 && max == 0 ? 1 : max;
                double margin = isSpread(min, top) ? SLACK * (top - min) : Math.max(1e-6, Math.abs(top) / 4);
                yield new Span(axis, min - (arrows ? ARROW_ROOM / SLACK : 1) * margin, top + margin);
            }
            case LOG -> {
                double high = Math.ceil(max);
                double low = Math.min(high - 1, Math.floor(min));
                yield new Span(axis, Math.min(low, min - (arrows ? ARROW_ROOM : SLACK / 2) * (high - low)),
                        Math.max(high, max + SLACK / 2 * (high - low)));
            }
            case PLAIN_LOG -> new Span(axis, min - 0.15 - SLACK * (max - min), max + 0.15 + SLACK * (max - min));
            case PERCENTILE -> new Span(axis, -SLACK * Math.max(1, max), (1 + SLACK) * Math.max(1, max));
        };
    }

    private static boolean isSpread(double from, double to) {
        return to - from > 1e-9 * Math.max(1, Math.abs(to));
    }
}
