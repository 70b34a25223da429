package io.polarlane.cli.chart;

import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Draws a {@link Chart} with JFreeChart. */
final class ChartPainter {
    private static final Color GRID = new Color(0xD8D8D8);
    private static final Color MINOR_GRID = new Color(0xF0F0F0);
    /** More markers and bars than this would hide the lines, so only some points get them. */
    private static final int MAX_MARKERS = 600;

    private final Chart chart;
    private final Size size;
    private final XYPlot plot;
    private final Legend legend;

    ChartPainter(Chart chart, Size size) {
        this.chart = chart;
        this.size = size;
        ValueAxis y = Axes.of(chart.y(), points(false).flatMapToDouble(p -> DoubleStream.of(p.y(), p.low(), p.high())));
        Stream<Point> visible = Stream.concat(points(false), points(true).filter(p -> y.getRange().contains(p.y())));
        plot = new XYPlot(null, Axes.of(chart.x(), visible.mapToDouble(Point::x)), y, null);
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.REVERSE);
        List<Legend.Entry> entries = new ArrayList<>();
        int references = 0;
        int stride = (int) (points(false).count() / MAX_MARKERS + 1);
        for (Series series : chart.series()) {
            Look look = series.style() == Style.REFERENCE ? Look.reference(references++)
                    : Look.of(series.look() < 0 ? entries.size() : series.look());
            addSeries(series, look, stride);
            entries.add(new Legend.Entry(series.name(), look, series.style()));
        }
        if (points(false).anyMatch(Point::isUpperBound)) {
            entries.add(new Legend.Entry(
                    "no errors: upper bound", new Look(Color.DARK_GRAY, Look.SOLID, Look.ARROW), Style.MARKERS));
        }
        legend = new Legend(entries, size.width);
        drawGrid(plot, chart);
    }

    int width() {
        return size.width;
    }

    int height() {
        return size.height + legend.height();
    }

    void paint(Graphics2D graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width(), height());
        String title = Lettering.printable(chart.title());
        JFreeChart figure = new JFreeChart(title.isBlank() ? null : title, Lettering.fontFor(title, 15), plot, false);
        figure.setBackgroundPaint(Color.WHITE);
        figure.setPadding(new RectangleInsets(4, 0, 0, 8));
        figure.getRenderingHints().put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        figure.draw(graphics, new Rectangle(size.width, size.height));
        legend.paint(graphics, size.height);
    }

    private Stream<Point> points(boolean ofReferences) {
        return chart.series().stream().filter(series -> (series.style() == Style.REFERENCE) == ofReferences)
                .flatMap(series -> series.points().stream());
    }

    private void addSeries(Series series, Look look, int stride) {
        YIntervalSeries line = new YIntervalSeries("line");
        YIntervalSeries marked = new YIntervalSeries("markers");
        YIntervalSeries bounds = new YIntervalSeries("bounds");
        Axis y = chart.y();
        List<Point> points = series.points().stream().filter(point -> chart.x().shows(point.x())).toList();
        boolean dense = series.style() == Style.DENSE;
        for (int i = 0; i < points.size(); i++) {
            Point point = points.get(i);
            double x = chart.x().place(point.x());
            boolean mark = dense ? i % Chart.POINTS_PER_MARKER == 0 : i % stride == 0 || i == points.size() - 1;
            if (point.isUpperBound()) {
                if (mark && y.shows(point.high())) {
                    bounds.add(x, y.place(point.high()), y.place(point.high()), y.place(point.high()));
                }
            } else if (y.shows(point.y())) {
                double place = y.place(point.y());
                line.add(x, place, place, place);
                if (mark) {
                    marked.add(x, place, y.shows(point.low()) ? y.place(point.low()) : place,
                            y.shows(point.high()) ? y.place(point.high()) : place);
                }
            }
        }
        add(plot, bounds, look.asUpperBound().renderer(Style.MARKERS, false));
        if (series.style().hasMarkers()) {
            add(plot, marked, look.renderer(series.style(), points.stream().anyMatch(p -> p.low() < p.high())));
        }
        if (series.style().hasLine()) {
            add(plot, line, look.renderer(Style.LINE, false));
        }
    }

    private static void add(XYPlot plot, YIntervalSeries points, XYErrorRenderer renderer) {
        YIntervalSeriesCollection dataset = new YIntervalSeriesCollection();
        dataset.addSeries(points);
        int index = plot.getDatasetCount();
        plot.setDataset(index, dataset);
        plot.setRenderer(index, renderer);
    }

    private static void drawGrid(XYPlot plot, Chart chart) {
        BasicStroke thin = new BasicStroke(0.6f);
        plot.setOutlinePaint(Color.DARK_GRAY);
        plot.setDomainGridlinePaint(GRID);
        plot.setDomainGridlineStroke(thin);
        plot.setRangeGridlinePaint(GRID);
        plot.setRangeGridlineStroke(thin);
        plot.setDomainMinorGridlinesVisible(chart.x().logarithmic());
        plot.setDomainMinorGridlinePaint(MINOR_GRID);
        plot.setDomainMinorGridlineStroke(thin);
        plot.setRangeMinorGridlinesVisible(chart.y().logarithmic());
        plot.setRangeMinorGridlinePaint(MINOR_GRID);
        plot.setRangeMinorGridlineStroke(thin);
    }
}
