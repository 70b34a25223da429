package io.polarlane.cli.chart;

import io.polarlane.cli.chart.Chart.Style;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;

/** The key below a chart, in as many columns as fit. It wraps long names, and takes its own room, not the plot's. */
final class Legend {
    private static final int FONT_SIZE = 13;
    private static final int LINE = 18;
    private static final int SAMPLE = 30;
    private static final int INDENT = SAMPLE + 7;
    private static final int GUTTER = 18;
    private static final int MARGIN = 8;

    record Entry(String name, Look look, Style style) {}

    private record Placed(Entry entry, Font font, List<String> lines, double x, int line) {}

    private final List<Placed> placed = new ArrayList<>();
    private final double left;
    private final int lines;

    Legend(List<Entry> entries, int width) {
        int room = width - 2 * MARGIN;
        double[] widths = entries.stream().map(entry -> Lettering.printable(entry.name()))
                .mapToDouble(name -> Math.min(room, INDENT + Lettering.width(name, font(name)))).toArray();
        int rows = 1;
        while (rows < widths.length && totalWidth(widths, rows) > room) {
            rows++;
        }
        left = (width - totalWidth(widths, rows)) / 2;
        int tallest = 0;
        double x = 0;
        for (int first = 0; first < widths.length; first += rows) {
            int line = 0;
            for (Entry entry : entries.subList(first, Math.min(first + rows, widths.length))) {
                String name = Lettering.printable(entry.name());
                List<String> text = wrap(name, font(name), room - INDENT);
                placed.add(new Placed(entry, font(name), text, x, line));
                line += text.size();
            }
            tallest = Math.max(tallest, line);
            x += columnWidth(widths, first, rows) + GUTTER;
        }
        lines = tallest;
    }

    int height() {
        return lines * LINE + MARGIN;
    }

    void paint(Graphics2D graphics, int top) {
        for (Placed item : placed) {
            double x = left + item.x();
            double y = top + (item.line() + 0.5) * LINE;
            item.entry().look().drawSample(graphics, item.entry().style(), x + SAMPLE / 2.0, y, SAMPLE);
            graphics.setColor(Color.BLACK);
            graphics.setFont(item.font());
            for (String line : item.lines()) {
                graphics.drawString(line, (float) (x + INDENT), (float) (y + FONT_SIZE / 3.0));
                y += LINE;
            }
        }
    }

    private static Font font(String name) {
        return Lettering.fontFor(name, FONT_SIZE);
    }

    private static double totalWidth(double[] widths, int rows) {
        double total = -GUTTER;
        for (int first = 0; first < widths.length; first += rows) {
            total += columnWidth(widths, first, rows) + GUTTER;
        }
        return total;
    }

    private static double columnWidth(double[] widths, int first, int rows) {
        double widest = 0;
        for (int i = first; i < Math.min(first + rows, widths.length); i++) {
            widest = Math.max(widest, widths[i]);
        }
        return widest;
    }

    private static List<String> wrap(String name, Font font, int room) {
        List<String> lines = new ArrayList<>();
        String rest = name;
        while (Lettering.width(rest, font) > room) {
            int end = rest.length();
            while (end > 2 && Lettering.width(rest.substring(0, end), font) > room) {
                end = rest.offsetByCodePoints(end, -1);
            }
            int space = rest.lastIndexOf(' ', end);
            end = space > 0 ? space : end;
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).stripLeading();
        }
        lines.add(rest);
        return lines;
    }
}
