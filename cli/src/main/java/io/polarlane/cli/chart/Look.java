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
record Look(Color colour, Stroke dashes, Shape marker) {
    static final Stroke SOLID = new BasicStroke(1.4f);
    static final Shape ARROW = strokes(0, 4, 0, 16, -4, 11, 0, 16, 4, 11, 0, 16);

    private static final double SPOT_SCALE = 1.4;
    private static final Stroke THIN = new BasicStroke(1.1f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    /** Okabe and Ito's palette, which colour-blind readers can tell apart, without its yellow. */
    private static final int[] COLOURS = {0x000000, 0xD55E00, 0x0072B2, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};
    private static final List<Stroke> DASHES =
            List.of(SOLID, dashed(7, 3), dashed(2, 2), dashed(8, 3, 2, 3), dashed(4, 5));
    private static final List<Shape> MARKERS = List.of(
            new Ellipse2D.Double(-4.5, -4.5, 9, 9),
            new Rectangle2D.Double(-3, -3, 6, 6),
            polygon(0, -5, 5, 4, -5, 4),
            polygon(0, -5, 5, 0, 0, 5, -5, 0),
            strokes(-4, -4, 4, 4, -4, 4, 4, -4),
            strokes(-5, 0, 5, 0, 0, -5, 0, 5),
            polygon(0, 5, 5, -4, -5, -4),
            polygon(-4, -4, 4, -4, -4, 4, 4, 4),
            polygon(-5, 0, 4, 5, 4, -5),
            strokes(0, -5, 0, 5, -4, -3, 4, 3, -4, 3, 4, -3),
            polygon(5, 0, -4, 5, -4, -5),
            polygon(-5, -4, -5, 4, 5, -4, 5, 4),
            strokes(0, 0, 0, 5, 0, 0, -4, -4, 0, 0, 4, -4));

    /** The numbers of dashes and markers share no factor, so no two of the first 65 series look alike in grey. */
    static Look of(int series) {
        return new Look(new Color(COLOURS[series % COLOURS.length]), DASHES.get(series % DASHES.size()),
                MARKERS.get(series % MARKERS.size()));
    }

    /** A bound from theory: grey and wide, so that it stands behind what was measured. */
    static Look reference(int index) {
        float[] pattern = {24f / (index + 1), 4};
        return new Look(new Color(0xA0A0A0), index == 0 ? new BasicStroke(2.6f)
                : new BasicStroke(2.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0), ARROW);
    }

    /** The marker with an arrow below it, so that in grey too a bound shows whose it is. */
    Look asUpperBound() {
        Path2D shape = new Path2D.Double(marker);
        shape.append(ARROW, false);
        return new Look(colour, dashes, shape);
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
        renderer.setSeriesShape(0, style == Style.SPOTS
                ? AffineTransform.getScaleInstance(SPOT_SCALE, SPOT_SCALE).createTransformedShape(marker) : marker);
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
            graphics.draw(AffineTransform.getTranslateInstance(x, y - marker.getBounds2D().getCenterY())
                    .createTransformedShape(marker));
        }
    }

    private static Stroke outline(Style style) {
        return style == Style.SPOTS ? new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND) : THIN;
    }

    private static Stroke dashed(float... pattern) {
        return new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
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
