package io.polarlane.cli.chart;

import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Layout.LegendPlace;
import io.polarlane.cli.chart.View.Span;
import io.polarlane.cli.chart.View.Trace;
import java.awt.Color;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A chart as a {@code tikzpicture}, for LaTeX's {@code \input}. Its text takes the document's font. */
public final class Pgfplots {
    /** Tells a chart that may be replaced from somebody's paper. */
    public static final String FIRST_LINE = "% Drawn by Polarlane.";

    /** TeX's lines are thinner than a screen's. */
    private static final double STROKE_SCALE = 0.55;
    /** What TeX would obey, or its default fonts lack. */
    private static final Map<Character, String> ESCAPES = Map.ofEntries(Map.entry('\\', "\\textbackslash{}"),
            Map.entry('{', "\\{"), Map.entry('}', "\\}"), Map.entry('$', "\\$"), Map.entry('&', "\\&"),
            Map.entry('#', "\\#"), Map.entry('%', "\\%"), Map.entry('_', "\\_"), Map.entry('^', "\\textasciicircum{}"),
            Map.entry('~', "\\textasciitilde{}"), Map.entry('<', "\\textless{}"), Map.entry('>', "\\textgreater{}"),
            Map.entry('|', "\\textbar{}"), Map.entry('"', "\\texttt{\\char34}"), Map.entry('-', "-{}"),
            Map.entry('`', "{}`"), Map.entry('[', "{[}"), Map.entry('−', "$-$"), Map.entry('≤', "$\\le$"),
            Map.entry('≥', "$\\ge$"), Map.entry('≈', "$\\approx$"), Map.entry('μ', "$\\mu$"),
            Map.entry('×', "$\\times$"));

    private Pgfplots() {}

    static String of(Drawing drawing, Layout layout) {
        double font = layout.scale() * Lettering.SIZE;
        List<String> options = new ArrayList<>(List.of(
                layout.isSized() ? "width=" + number(layout.width()) + "bp, height=" + number(layout.height()) + "bp"
                        : "width=\\linewidth, height=0.75\\linewidth",
                Double.isNaN(layout.fontSize()) ? "font=\\footnotesize"
                        : "font=\\fontsize{" + number(font) + "}{" + number(1.2 * font) + "}\\selectfont"));
        String body = switch (drawing) {
            case Chart chart -> plots(chart, layout, options);
            case RatioMap map -> PgfMap.cells(map, layout, options);
        };
        if (!drawing.title().isBlank()) {
            options.add("title={" + escape(drawing.title()) + "}");
        }
        return FIRST_LINE + " It needs \\usepackage{pgfplots} and \\pgfplotsset{compat=1.16} or later.\n"
                + "\\begin{tikzpicture}\n\\begin{axis}[\n  " + String.join(",\n  ", options) + "]\n" + body
                + "\\end{axis}\n\\end{tikzpicture}\n";
    }

    /** Adds the options that its axes and its legend need. */
    private static String plots(Chart chart, Layout layout, List<String> options) {
        View view = new View(chart, layout.bars());
        boolean legend = layout.legend() != LegendPlace.NONE;
        options.addAll(List.of(axis("x", view.x()), axis("y", view.y()),
                "grid=both, major grid style={black!15}, minor grid style={black!5}",
                "legend cell align=left, " + legendPlace(layout.legend(), view.traces().size())));
        StringBuilder tex = new StringBuilder();
        for (Trace trace : view.traces()) {
            plot(trace, tex);
            if (legend) {
                legendEntry(tex, trace.series().name(), colour(trace.look())
                        + (trace.series().style().hasLine() ? "," + line(trace.look()) : ",only marks")
                        + (trace.series().style().hasMarkers() ? "," + mark(trace.look()) : ""));
            }
        }
        if (legend && view.hasArrows()) {
            legendEntry(tex, View.NO_ERRORS,
                    "legend image code/.code={\\draw[->,semithick] (3mm,1.2mm) -- (3mm,-1.2mm);}");
        }
        return tex.toString();
    }

    /** The text as TeX prints it. */
    static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        Lettering.printable(text).chars()
                .forEach(c -> escaped.append(ESCAPES.getOrDefault((char) c, String.valueOf((char) c))));
        return escaped.toString().replaceAll("\\bE([bs])/N0\\b", "\\$E_\\\\mathrm{$1}/N_0\\$");
    }

    private static String axis(String name, Span span) {
        String range = "%1$slabel={%2$s}, %1$smin=%3$s, %1$smax=%4$s".formatted(
                name, escape(span.axis().label()), number(span.low()), number(span.high()));
        return range + switch (span.axis().scale()) {
            case LINEAR -> "";
            case LOG, PLAIN_LOG -> ", " + name + "mode=log, try min ticks log=8, max space between ticks=25";
            case PERCENTILE -> percentiles(name, IntStream.rangeClosed(0, (int) span.to()).toArray());
        };
    }

    private static String percentiles(String name, int[] powers) {
        return ", %1$smode=log, %1$stick={%2$s}, %1$sticklabels={%3$s}".formatted(name,
                IntStream.of(powers).mapToObj(power -> "1e" + power).collect(Collectors.joining(",")),
                IntStream.of(powers).mapToObj(Axes::percentile).map(Pgfplots::escape).collect(Collectors.joining(",")));
    }

    private static String legendPlace(LegendPlace place, int entries) {
        return place.isInside()
                ? "legend pos=" + (place.isTop() ? "north" : "south") + (place.isLeft() ? " west" : " east")
                : "legend columns=" + Math.clamp(entries, 1, 2)
                        + ", legend style={at={(0.5,0)}, xshift=-2em, yshift=-3.5em, anchor=north, draw=none}";
    }

    private static void plot(Trace trace, StringBuilder tex) {
        String colour = colour(trace.look());
        if (trace.series().style().hasLine() && !trace.line().isEmpty()) {
            addPlot(tex, colour + "," + line(trace.look()), trace.line(), false);
        }
        if (!trace.marked().isEmpty()) {
            boolean bars = trace.marked().stream().anyMatch(point -> point.low() < point.high());
            addPlot(tex, colour + ",only marks," + mark(trace.look())
                    + (bars ? ",error bars/.cd,y dir=both,y explicit" : ""), trace.marked(), bars);
        }
        trace.marked().stream().filter(point -> !point.tag().isEmpty()).forEach(point -> tex.append(
                "\\node[above right,font=\\tiny,%s] at (axis cs:%s,%s) {%s};\n"
                        .formatted(colour, number(point.x()), number(point.y()), escape(point.tag()))));
        for (double x : trace.arrows()) {
            tex.append("\\draw[<-,semithick,").append(colour).append("] ({axis cs:").append(number(x))
                    .append(",1} |- {rel axis cs:0,0}) -- +(0pt,8pt);\n");
        }
    }

    private static void addPlot(StringBuilder tex, String style, List<Point> points, boolean bars) {
        tex.append("\\addplot[forget plot,").append(style).append("] coordinates {\n");
        for (Point point : points) {
            tex.append("  (").append(number(point.x())).append(',').append(number(point.y())).append(')');
            if (bars) {
                tex.append(" += (0,").append(number(point.high() - point.y())).append(") -= (0,")
                        .append(number(point.y() - point.low())).append(')');
            }
            tex.append('\n');
        }
        tex.append("};\n");
    }

    /** With an image of its own, since pgfplots would shift the entries past a plot that is empty. */
    private static void legendEntry(StringBuilder tex, String name, String style) {
        tex.append("\\addlegendimage{").append(style).append("}\\addlegendentry{").append(escape(name)).append("}\n");
    }

    private static String colour(Look look) {
        return "color=" + rgb(look.colour());
    }

    static String rgb(Color colour) {
        return "{rgb,255:red," + colour.getRed() + ";green," + colour.getGreen() + ";blue," + colour.getBlue() + "}";
    }

    private static String line(Look look) {
        StringBuilder style = new StringBuilder("line width=" + length(look.dashes().getLineWidth()));
        float[] dashes = look.dashes().getDashArray();
        for (int i = 0; dashes != null && i < dashes.length; i++) {
            style.append(i == 0 ? ",dash pattern=on " : i % 2 == 0 ? " on " : " off ").append(length(dashes[i]));
        }
        return style.toString();
    }

    private static String mark(Look look) {
        return "mark=" + look.marker().pgfName() + ",mark options={solid,thin,rotate=" + look.marker().pgfTurn() + "}";
    }

    private static String length(double units) {
        return number(STROKE_SCALE * units) + "pt";
    }

    private static String number(double value) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
        return Math.abs(value) < 1e-6 ? rounded.toString().replace('E', 'e') : rounded.toPlainString();
    }
}
