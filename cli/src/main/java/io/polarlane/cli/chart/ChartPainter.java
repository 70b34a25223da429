package io.polarlane.cli.chart;

import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Style;
import io.polarlane.cli.chart.Layout.LegendPlace;
import io.polarlane.cli.chart.View.Trace;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Draws a {@link Chart} with JFreeChart. */
final class ChartPainter implements Painter {
    private static final Color GRID = new Color(0xD8D8D8);
    private static final Color MINOR_GRID = new Color(0xF0F0F0);
    /** In units of drawing: the least that leaves a plot between the labels. */
    private static final int MIN_WIDTH = 200;
    private static final int MIN_HEIGHT = 140;
    /** What the y axis' labels and the padding take of the width, at most. */
    private static final int BESIDE_PLOT = 110;
    private static final int LEGEND_INSET = 6;
    /** From the lower edge of the figure to the baseline of the x axis' label. */
    private static final int LABEL_RISE = 7;

    private final Chart chart;
    private final Layout layout;
    private final View view;
    private final Legend legend;
    private final double legendBelow;

    ChartPainter(Chart chart, Layout layout) {
        this.chart = chart;
        this.layout = layout;
        view = new View(chart, layout.bars());
        boolean inside = layout.legend().isInside();
        legend = new Legend(view, Math.max(MIN_WIDTH, layout.unitsWide()) - (inside ? BESIDE_PLOT : 0), inside);
        legendBelow = layout.legend() == LegendPlace.BELOW ? legend.height() : 0;
        if (layout.unitsWide() < MIN_WIDTH || plotHeight() < MIN_HEIGHT) {
            throw tooSmall();
        }
    }

    @Override
    public double width() {
        return layout.unitsWide() * layout.scale();
    }

    @Override
    public double height() {
        return layout.unitsHigh(legendBelow) * layout.scale();
    }

    @Override
    public String label() {
        return chart.x().label();
    }

    @Override
    public Point2D paintWithoutLabel(Graphics2D graphics) {
        graphics.scale(layout.scale(), layout.scale());
        graphics.setColor(Color.WHITE);
        graphics.fill(new Rectangle2D.Double(0, 0, layout.unitsWide(), layout.unitsHigh(legendBelow)));
        String title = Lettering.printable(chart.title());
        XYPlot plot = plot();
        JFreeChart figure = new JFreeChart(title.isBlank() ? null : title, Lettering.fontFor(title, 15), plot, false);
        figure.setBackgroundPaint(Color.WHITE);
        // A label such as 99.999% may stand at the very end of its axis.
        int right = chart.x().scale() == Chart.Scale.PERCENTILE ? 22 : 8;
        figure.setPadding(new RectangleInsets(title.isBlank() ? 9 : 4, 0, 0, right));
        figure.getRenderingHints().put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        ChartRenderingInfo drawn = new ChartRenderingInfo(null);
        figure.draw(graphics, new Rectangle2D.Double(0, 0, layout.unitsWide(), plotHeight()), drawn);
        Rectangle2D area = drawn.getPlotInfo().getDataArea();
        for (Trace trace : view.traces()) {
            trace.arrows().forEach(x -> Look.drawArrow(graphics, trace.look().colour(),
                    plot.getDomainAxis().valueToJava2D(x, area, RectangleEdge.BOTTOM), area.getMaxY() - 1));
            trace.marked().stream().filter(point -> !point.tag().isEmpty()).forEach(point -> trace.look().drawTag(
                    graphics, point.tag(), plot.getDomainAxis().valueToJava2D(point.x(), area, RectangleEdge.BOTTOM),
                    plot.getRangeAxis().valueToJava2D(point.y(), area, RectangleEdge.LEFT)));
        }
        if (layout.legend().isInside()) {
            paintLegendInside(graphics, area);
        } else if (layout.legend() == LegendPlace.BELOW) {
            legend.paint(graphics, (layout.unitsWide() - legend.width()) / 2, plotHeight());
        }
        return new Point2D.Double(area.getCenterX(), plotHeight() - LABEL_RISE);
    }

    private double plotHeight() {
        return layout.unitsHigh(legendBelow) - legendBelow;
    }

    private void paintLegendInside(Graphics2D graphics, Rectangle2D area) {
        if (legend.height() + 2 * LEGEND_INSET > area.getHeight()) {
            throw tooSmall();
        }
        Rectangle2D box = new Rectangle2D.Double(
                layout.legend().isLeft() ? area.getX() + LEGEND_INSET : area.getMaxX() - LEGEND_INSET - legend.width(),
                layout.legend().isTop() ? area.getY() + LEGEND_INSET : area.getMaxY() - LEGEND_INSET - legend.height(),
                legend.width(), legend.height());
        graphics.setColor(Color.WHITE);
        graphics.fill(box);
        graphics.setColor(Color.GRAY);
        graphics.setStroke(new BasicStroke(0.6f));
        graphics.draw(box);
        legend.paint(graphics, box.getX(), box.getY());
    }

    private static IllegalArgumentException tooSmall() {
        return new IllegalArgumentException("the plot and its legend do not fit the chart; give a larger size or a"
                + " smaller font size, or move the legend");
    }

    private XYPlot plot() {
        XYPlot plot = new XYPlot(null, Axes.of(view.x()), Axes.of(view.y()), null);
        // JFreeChart only keeps the room for this label, which has subscripts.
        plot.getDomainAxis().setLabel(" ");
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.REVERSE);
        for (Trace trace : view.traces()) {
            Style style = trace.series().style();
            add(plot, trace.marked(),
                    trace.look().renderer(style, trace.marked().stream().anyMatch(p -> p.low() < p.high())));
            if (style.hasLine()) {
                add(plot, trace.line(), trace.look().renderer(Style.LINE, false));
            }
        }
        drawGrid(plot, chart);
        return plot;
    }

    private static void add(XYPlot plot, List<Point> points, XYErrorRenderer renderer) {
        YIntervalSeries series = new YIntervalSeries("");
        points.forEach(point -> series.add(point.x(), point.y(), point.low(), point.high()));
        YIntervalSeriesCollection dataset = new YIntervalSeriesCollection();
        dataset.addSeries(series);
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
