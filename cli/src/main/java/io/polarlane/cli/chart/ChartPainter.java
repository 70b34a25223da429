package io.polarlane.cli.chart;

import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.text.NumberFormat;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Draws a {@link Chart} with JFreeChart. */
final class ChartPainter {
    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    private static final Font LEGEND = TEXT.deriveFont(12f);
    private static final Font TITLE = TEXT.deriveFont(14f);
    private static final Color GRID = new Color(0xD8D8D8);
    private static final Color MINOR_GRID = new Color(0xF0F0F0);
    private static final int MAX_LABELLED_DECADES = 12;

    private ChartPainter() {}

    static void paint(Chart chart, Graphics2D graphics, int width, int height) {
        List<Point> points = chart.series().stream().flatMap(series -> series.points().stream()).toList();
        XYPlot plot = new XYPlot(null,
                axis(chart.x(), points.stream().mapToDouble(Point::x)),
                axis(chart.y(), points.stream().flatMapToDouble(p -> DoubleStream.of(p.y(), p.low(), p.high()))), null);
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        LegendItemCollection legend = new LegendItemCollection();
        for (int i = 0; i < chart.series().size(); i++) {
            legend.add(addSeries(plot, chart, i));
        }
        if (points.stream().anyMatch(Point::isUpperBound)) {
            legend.add(new Look(Color.GRAY, Look.SOLID, Look.UPPER_BOUND).legend("upper bound", Style.MARKERS));
        }
        plot.setFixedLegendItems(legend);
        drawGrid(plot, chart);
        JFreeChart figure = new JFreeChart(chart.title(), TITLE, plot, true);
        figure.setBackgroundPaint(Color.WHITE);
        figure.setPadding(new RectangleInsets(4, 2, 4, 10));
        figure.getLegend().setItemFont(LEGEND);
        figure.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
        figure.draw(graphics, new Rectangle(width, height));
    }

    private static LegendItem addSeries(XYPlot plot, Chart chart, int index) {
        Series series = chart.series().get(index);
        YIntervalSeries values = new YIntervalSeries("values");
        YIntervalSeries bounds = new YIntervalSeries("bounds");
        boolean bars = false;
        for (Point point : series.points()) {
            if (chart.x().shows(point.x()) && point.isUpperBound()) {
                bounds.add(point.x(), point.high(), point.high(), point.high());
            } else if (chart.x().shows(point.x()) && chart.y().shows(point.y())) {
                values.add(point.x(), point.y(), chart.y().shows(point.low()) ? point.low() : point.y(), point.high());
                bars |= point.low() < point.high();
            }
        }
        Look look = Look.of(index);
        add(plot, values, look.renderer(series.style(), bars));
        add(plot, bounds, new Look(look.colour(), Look.SOLID, Look.UPPER_BOUND).renderer(Style.MARKERS, false));
        return look.legend(series.name(), series.style());
    }

    private static void add(XYPlot plot, YIntervalSeries points, XYErrorRenderer renderer) {
        YIntervalSeriesCollection dataset = new YIntervalSeriesCollection();
        dataset.addSeries(points);
        int index = plot.getDatasetCount();
        plot.setDataset(index, dataset);
        plot.setRenderer(index, renderer);
    }

    private static ValueAxis axis(Axis description, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(description::shows).summaryStatistics();
        ValueAxis axis = description.logarithmic() ? wholeDecades(range) : linear();
        axis.setLabel(description.label());
        axis.setLabelFont(TEXT);
        axis.setTickLabelFont(TEXT);
        axis.setAxisLineVisible(false);
        return axis;
    }

    private static NumberAxis linear() {
        NumberAxis axis = new NumberAxis();
        axis.setAutoRangeIncludesZero(false);
        axis.setAutoRangeStickyZero(false);
        axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
        axis.setTickLabelInsets(new RectangleInsets(6, 8, 6, 8));
        return axis;
    }

    private static LogAxis wholeDecades(DoubleSummaryStatistics range) {
        double low = range.getCount() == 0 ? 0 : Math.floor(Math.log10(range.getMin()));
        double high = Math.max(low + 1, range.getCount() == 0 ? 1 : Math.ceil(Math.log10(range.getMax())));
        LogAxis axis = new LogAxis();
        axis.setSmallestValue(Double.MIN_NORMAL);
        // The slack keeps rounding from dropping the ticks at either end.
        axis.setRange(Math.pow(10, low - 0.01), Math.pow(10, high + 0.01));
        double step = Math.ceil((high - low) / MAX_LABELLED_DECADES);
        axis.setTickUnit(new NumberTickUnit(step, NumberFormat.getInstance(Locale.ROOT), step == 1 ? 9 : 0));
        return axis;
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
