package io.polarlane.cli.chart;

import io.polarlane.cli.chart.View.Trace;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chart's key, in as many columns as fit or in one. It wraps long names. */
final class Legend {
    private static final int LINE = 18;
    private static final int SAMPLE = 30;
    private static final int INDENT = SAMPLE + 7;
    private static final int GUTTER = 18;
    private static final int MARGIN = 5;

    /** Without a trace, it explains the arrows. */
    private record Entry(String name, @Nullable Trace trace) {}

    private record Placed(Entry entry, List<String> lines, double x, int line) {}

    private final List<Placed> placed = new ArrayList<>();
    private final double width;
    private final int lines;

    Legend(View view, double maxWidth, boolean oneColumn) {
        List<Entry> entries = new ArrayList<>();
        view.traces().forEach(trace -> entries.add(new Entry(Lettering.printable(trace.series().name()), trace)));
        if (view.hasArrows()) {
            entries.add(new Entry(View.NO_ERRORS, null));
        }
        double room = maxWidth - 2 * MARGIN;
        double[] widths = entries.stream().map(Entry::name)
                .mapToDouble(name -> Math.min(room, INDENT + Lettering.width(name, font(name)))).toArray();
        int rows = oneColumn ? Math.max(1, widths.length) : 1;
        while (rows < widths.length && totalWidth(widths, rows) > room) {
            rows++;
        }
        width = totalWidth(widths, rows) + 2 * MARGIN;
        int tallest = 0;
        double x = MARGIN;
        for (int first = 0; first < widths.length; first += rows) {
            int line = 0;
            for (Entry entry : entries.subList(first, Math.min(first + rows, widths.length))) {
                List<String> text = Lettering.wrap(entry.name(), font(entry.name()), room - INDENT);
                placed.add(new Placed(entry, text, x, line));
                line += text.size();
            }
            tallest = Math.max(tallest, line);
            x += columnWidth(widths, first, rows) + GUTTER;
        }
        lines = tallest;
    }

    double width() {
        return width;
    }

    double height() {
        return lines * LINE + MARGIN;
    }

    void paint(Graphics2D graphics, double left, double top) {
        for (Placed item : placed) {
            double x = left + item.x();
            double y = top + MARGIN / 2.0 + (item.line() + 0.5) * LINE;
            Trace trace = item.entry().trace();
            if (trace == null) {
                Look.drawArrow(graphics, Color.DARK_GRAY, x + SAMPLE / 2.0, y + Lettering.SIZE / 2.0);
            } else {
                trace.look().drawSample(graphics, trace.series().style(), x + SAMPLE / 2.0, y, SAMPLE);
            }
            graphics.setColor(Color.BLACK);
            graphics.setFont(font(item.entry().name()));
            for (String line : item.lines()) {
                graphics.drawString(line, (float) (x + INDENT), (float) (y + Lettering.SIZE / 3.0));
                y += LINE;
            }
        }
    }

    private static Font font(String name) {
        return Lettering.fontFor(name, Lettering.SIZE);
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
}
