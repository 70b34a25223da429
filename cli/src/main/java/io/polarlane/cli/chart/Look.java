package io.polarlane.cli.chart;

import io.polarlane.cli.chart.Chart.Style;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Polygon;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.renderer.xy.XYErrorRenderer;

/** How one series is drawn. Markers are hollow, so that curves that lie on each other all stay visible. */
record Look(Color colour, BasicStroke dashes, Marker marker) {
    private static final BasicStroke SOLID = new BasicStroke(1.4f);
    private static final double SPOT_SCALE = 1.4;
    private static final int TAG_OFFSET = 6;
    private static final Stroke THIN = new BasicStroke(1.1f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    /** It points at the origin. */
    private static final Shape ARROW = strokes(0, -13, 0, 0, -3, -5, 0, 0, 3, -5, 0, 0);
    /** Okabe and Ito's palette, which colour-blind readers can tell apart, without its yellow. */
    private static final int[] COLOURS = {0x000000, 0xD55E00, 0x0072B2, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};
    private static final List<BasicStroke> DASHES =
            List.of(SOLID, dashed(1.4f, 7, 3), dashed(1.4f, 2, 2), dashed(1.4f, 8, 3, 2, 3), dashed(1.4f, 4, 5));
    private static final int[] GREYS = {0x909090, 0x505050, 0xC0C0C0};
    private static final List<BasicStroke> WIDE_DASHES = List.of(new BasicStroke(2.2f), dashed(2.2f, 10, 4),
            dashed(2.2f, 2.2f, 3), dashed(2.2f, 10, 3, 2.2f, 3), dashed(2.2f, 5, 5));
    private static final List<Marker> MARKERS = List.of(
            new Marker(new Ellipse2D.Double(-4.5, -4.5, 9, 9), "o", 0),
            new Marker(new Rectangle2D.Double(-3, -3, 6, 6), "square", 0),
            new Marker(polygon(0, -5, 5, 4, -5, 4), "triangle", 0),
            new Marker(polygon(0, -5, 5, 0, 0, 5, -5, 0), "diamond", 0),
            new Marker(strokes(-4, -4, 4, 4, -4, 4, 4, -4), "x", 0),
            new Marker(strokes(-5, 0, 5, 0, 0, -5, 0, 5), "+", 0),
            new Marker(polygon(0, 5, 5, -4, -5, -4), "triangle", 180),
            new Marker(polygon(-4, -4, 4, -4, -4, 4, 4, 4), "otimes", 0),
            new Marker(polygon(-5, 0, 4, 5, 4, -5), "triangle", 90),
            new Marker(strokes(0, -5, 0, 5, -4, -3, 4, 3, -4, 3, 4, -3), "asterisk", 0),
            new Marker(polygon(5, 0, -4, 5, -4, -5), "triangle", 270),
            new Marker(polygon(-5, -4, -5, 4, 5, -4, 5, 4), "pentagon", 0),
            new Marker(strokes(0, 0, 0, 5, 0, 0, -4, -4, 0, 0, 4, -4), "Mercedes star", 180));
    /** The markers of bounds begin here, away from those of the first curves. */
    private static final int FIRST_CROSS = 4;

    /** A shape, and the mark of pgfplots that stands for it, turned by some degrees. */
    record Marker(Shape shape, String pgfName, int pgfTurn) {}

    /** The numbers of dashes and markers share no factor, so no two of the first 65 series look alike in grey. */
    static Look of(int series) {
        return new Look(new Color(COLOURS[series % COLOURS.length]), DASHES.get(series % DASHES.size()),
                MARKERS.get(series % MARKERS.size()));
    }

    /** A bound from theory: grey and wide, so that it stands behind what was measured. */
    static Look reference(int index) {
        return new Look(new Color(GREYS[index / WIDE_DASHES.size() % GREYS.length]),
                WIDE_DASHES.get(index % WIDE_DASHES.size()), MARKERS.get((index + FIRST_CROSS) % MARKERS.size()));
    }

    /** Draws the sign for no errors, with its tip at a point. It has no marker, since it is no measurement. */
    static void drawArrow(Graphics2D graphics, Color colour, double x, double y) {
        graphics.setColor(colour);
        graphics.setStroke(THIN);
        graphics.draw(AffineTransform.getTranslateInstance(x, y).createTransformedShape(ARROW));
    }

    /** Draws markers if the style has any, and else the line. */
    XYErrorRenderer renderer(Style style, boolean errorBars) {
        XYErrorRenderer renderer = new XYErrorRenderer();
        renderer.setDrawXError(false);
        renderer.setDrawYError(errorBars);
        renderer.setErrorStroke(THIN);
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setSeriesPaint(0, colour);
        renderer.setSeriesStroke(0, dashes);
        renderer.setSeriesOutlineStroke(0, outline(style));
        renderer.setSeriesShape(0, shape(style));
        renderer.setDefaultShapesFilled(false);
        renderer.setDefaultLinesVisible(!style.hasMarkers());
        renderer.setDefaultShapesVisible(style.hasMarkers());
        return renderer;
    }

    /** Draws the legend's sample, centred on a point. */
    void drawSample(Graphics2D graphics, Style style, double x, double y, double width) {
        graphics.setColor(colour);
        if (style.hasLine()) {
            graphics.setStroke(dashes);
            graphics.draw(new Line2D.Double(x - width / 2, y, x + width / 2, y));
        }
        if (style.hasMarkers()) {
            graphics.setStroke(outline(style));
            graphics.draw(AffineTransform.getTranslateInstance(x, y).createTransformedShape(shape(style)));
        }
    }

    /** Writes a point's tag above and to the right of its marker. */
    void drawTag(Graphics2D graphics, String tag, double x, double y) {
        graphics.setColor(colour);
        graphics.setFont(Lettering.TEXT.deriveFont(Lettering.SUBSCRIPT_SIZE));
        graphics.drawString(Lettering.printable(tag), (float) x + TAG_OFFSET, (float) y - TAG_OFFSET);
    }

    private Shape shape(Style style) {
        double scale = style == Style.SPOTS ? SPOT_SCALE : 1;
        return AffineTransform.getScaleInstance(scale, scale).createTransformedShape(marker.shape());
    }

    private static Stroke outline(Style style) {
        return style == Style.SPOTS ? new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND) : THIN;
    }

    private static BasicStroke dashed(float width, float... pattern) {
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
    }

    /** Corners, each given as x, y. */
    private static Shape polygon(int... corners) {
        Polygon polygon = new Polygon();
        for (int i = 0; i < corners.length; i += 2) {
            polygon.addPoint(corners[i], corners[i + 1]);
        }
        return new Path2D.Double(polygon);
    }

    /** Straight lines, each given as x, y, x, y. */
    private static Shape strokes(int... ends) {
        Path2D path = new Path2D.Double();
        for (int i = 0; i < ends.length; i += 4) {
            path.moveTo(ends[i], ends[i + 1]);
            path.lineTo(ends[i + 2], ends[i + 3]);
        }
        return path;
    }
}
