package io.polarlane.cli.chart;

import io.polarlane.cli.chart.Layout.LegendPlace;
import io.polarlane.cli.chart.RatioMap.Cell;
import io.polarlane.cli.chart.RatioMap.Scale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** Draws a {@link RatioMap}: the rows' names, the cells with their values, and the colour scale below them. */
final class MapPainter implements Painter {
    /** These are in units of drawing. */
    private static final int MARGIN = 8;
    private static final int LINE = 15;
    private static final int TITLE = 30;
    private static final int X_AXIS = 44;
    private static final int SCALE = 40;
    private static final int BAR_HEIGHT = 10;
    private static final int BAR_WIDTH = 260;
    private static final int MIN_ROW = 26;
    private static final int USUAL_GRID = 200;
    private static final int MIN_WIDTH = 200;
    /** A cell whose value would need smaller type has only its colour. */
    private static final float MIN_FONT = 7;
    private static final int SHADES = 64;
    private static final double NAMES_SHARE = 0.4;

    private final RatioMap map;
    private final Layout layout;
    private final String title;
    private final List<List<String>> rowNames;
    private final Rectangle2D grid;
    private final double unitsHigh;

    MapPainter(RatioMap map, Layout layout) {
        this.map = map;
        this.layout = layout;
        title = Lettering.printable(map.title());
        if (layout.unitsWide() < MIN_WIDTH) {
            throw tooSmall();
        }
        rowNames = map.y().names().stream().map(Lettering::printable)
                .map(name -> Lettering.wrap(name, font(name), NAMES_SHARE * layout.unitsWide())).toList();
        double left = 2 * MARGIN + (map.y().label().isEmpty() ? 0 : LINE + MARGIN) + rowNames.stream()
                .flatMap(List::stream).mapToDouble(line -> Lettering.width(line, font(line))).max().orElse(0);
        double top = title.isBlank() ? MARGIN : TITLE;
        double below = X_AXIS + (layout.legend() == LegendPlace.NONE ? 0 : SCALE);
        int textHeight = LINE * rowNames.stream().mapToInt(List::size).max().orElse(1);
        unitsHigh = layout.isSized() ? layout.unitsHigh(0)
                : top + Math.max(USUAL_GRID, rowNames.size() * Math.max(MIN_ROW, textHeight + MARGIN)) + below;
        grid = new Rectangle2D.Double(left, top, layout.unitsWide() - left - MARGIN, unitsHigh - top - below);
        if (grid.getHeight() < textHeight * rowNames.size()) {
            throw tooSmall();
        }
    }

    @Override
    public double width() {
        return layout.unitsWide() * layout.scale();
    }

    @Override
    public double height() {
        return unitsHigh * layout.scale();
    }

    @Override
    public String label() {
        return map.x().label();
    }

    @Override
    public Point2D paintWithoutLabel(Graphics2D graphics) {
        graphics.scale(layout.scale(), layout.scale());
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setColor(Color.WHITE);
        graphics.fill(new Rectangle2D.Double(0, 0, layout.unitsWide(), unitsHigh));
        graphics.setColor(Color.BLACK);
        centre(graphics, title, fitted(Lettering.fontFor(title, 15), List.of(title), layout.unitsWide()),
                layout.unitsWide() / 2, TITLE / 2.0);
        paintNames(graphics);
        paintCells(graphics);
        if (layout.legend() != LegendPlace.NONE) {
            paintScale(graphics);
        }
        return new Point2D.Double(grid.getCenterX(), grid.getMaxY() + X_AXIS - MARGIN);
    }

    private void paintNames(Graphics2D graphics) {
        for (int row = 0; row < rowNames.size(); row++) {
            double y = cell(0, row).getCenterY() - LINE * (rowNames.get(row).size() - 1) / 2.0;
            for (String line : rowNames.get(row)) {
                centre(graphics, line, font(line), grid.getX() - MARGIN - Lettering.width(line, font(line)) / 2, y);
                y += LINE;
            }
        }
        List<String> names = map.x().names().stream().map(Lettering::printable).toList();
        int step = (int) Math.ceil(MIN_FONT / fitted(Lettering.TEXT, names, cell(0, 0).getWidth()).getSize2D());
        Font font = fitted(Lettering.TEXT, names, step * cell(0, 0).getWidth());
        for (int column = 0; column < names.size(); column += step) {
            centre(graphics, names.get(column), font, cell(column, 0).getCenterX(), grid.getMaxY() + 0.8 * LINE);
        }
        AffineTransform upright = graphics.getTransform();
        graphics.rotate(-Math.PI / 2, LINE, grid.getCenterY());
        centre(graphics, map.y().label(), Lettering.LABEL, LINE, grid.getCenterY());
        graphics.setTransform(upright);
    }

    private void paintCells(Graphics2D graphics) {
        Scale scale = map.scale();
        Font font = fitted(Lettering.TEXT, map.cells().stream().map(Cell::text).toList(), cell(0, 0).getWidth());
        graphics.setStroke(new BasicStroke(0.6f));
        for (Cell cell : map.cells()) {
            Rectangle2D box = cell(cell.column(), cell.row());
            graphics.setColor(Scale.colour(scale.place(cell.ratio())));
            graphics.fill(box);
            graphics.setColor(Color.WHITE);
            graphics.draw(box);
            if (font.getSize2D() >= MIN_FONT) {
                graphics.setColor(Scale.ink(scale.place(cell.ratio())));
                centre(graphics, cell.text(), font, box.getCenterX(), box.getCenterY());
            }
        }
        graphics.setColor(Color.DARK_GRAY);
        graphics.draw(grid);
    }

    private void paintScale(Graphics2D graphics) {
        double width = Math.min(BAR_WIDTH, layout.unitsWide() - 2 * TITLE);
        Rectangle2D bar = new Rectangle2D.Double(
                Math.min(grid.getCenterX() - width / 2, layout.unitsWide() - TITLE - width),
                grid.getMaxY() + X_AXIS + MARGIN, width, BAR_HEIGHT);
        for (int shade = 0; shade < SHADES; shade++) {
            // Each reaches to the end, so that no seam shows between two.
            double from = width * shade / SHADES;
            graphics.setColor(Scale.colour(2.0 * shade / (SHADES - 1) - 1));
            graphics.fill(new Rectangle2D.Double(bar.getX() + from, bar.getY(), width - from, BAR_HEIGHT));
        }
        graphics.setColor(Color.BLACK);
        graphics.draw(bar);
        Scale scale = map.scale();
        for (double tick : scale.ticks()) {
            centre(graphics, scale.label(tick), Lettering.TEXT, bar.getCenterX() + tick * width / 2,
                    bar.getMaxY() + 0.7 * LINE);
        }
    }

    private Rectangle2D cell(int column, int row) {
        double width = grid.getWidth() / map.x().names().size();
        double height = grid.getHeight() / rowNames.size();
        return new Rectangle2D.Double(grid.getX() + column * width, grid.getMaxY() - (row + 1) * height, width, height);
    }

    /** The font, made smaller if one of the texts would fill its room. */
    private static Font fitted(Font font, List<String> texts, double room) {
        double widest = texts.stream().mapToDouble(text -> Lettering.width(text, font)).max().orElse(0);
        return font.deriveFont((float) (font.getSize2D() * Math.min(1, 0.9 * room / widest)));
    }

    private static void centre(Graphics2D graphics, String text, Font font, double x, double y) {
        graphics.setFont(font);
        graphics.drawString(text, (float) (x - Lettering.width(text, font) / 2), (float) (y + font.getSize2D() / 3));
    }

    private static Font font(String text) {
        return Lettering.fontFor(text, Lettering.SIZE);
    }

    private static IllegalArgumentException tooSmall() {
        return new IllegalArgumentException(
                "the map does not fit the chart; give a larger size or a smaller font size");
    }
}
