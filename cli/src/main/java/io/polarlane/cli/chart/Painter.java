package io.polarlane.cli.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;

/** Draws one {@link Drawing} in one layout, for every format but TeX. */
interface Painter {
    static Painter of(Drawing drawing, Layout layout) {
        return switch (drawing) {
            case Chart chart -> new ChartPainter(chart, layout);
            case RatioMap map -> new MapPainter(map, layout);
        };
    }

    /** In points. */
    double width();

    double height();

    /** The x axis' label. It has subscripts, which SVG sets in its own way. */
    String label();

    /** Returns the middle of the baseline of the x axis' label, in units of drawing. */
    Point2D paintWithoutLabel(Graphics2D graphics);

    default void paint(Graphics2D graphics) {
        Point2D place = paintWithoutLabel(graphics);
        graphics.setColor(Color.BLACK);
        Lettering.drawLabel(graphics, label(), place.getX(), place.getY());
    }
}
