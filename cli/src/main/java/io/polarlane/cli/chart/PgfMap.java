package io.polarlane.cli.chart;

import io.polarlane.cli.chart.Layout.LegendPlace;
import io.polarlane.cli.chart.RatioMap.Cell;
import io.polarlane.cli.chart.RatioMap.Scale;
import io.polarlane.cli.chart.RatioMap.Side;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A {@link RatioMap} within an axis of pgfplots. A cell is one unit wide and high. */
final class PgfMap {
    private PgfMap() {}

    /** Adds the options that its axes and its colour scale need. */
    static String cells(RatioMap map, Layout layout, List<String> options) {
        Scale scale = map.scale();
        options.addAll(List.of(axis("x", map.x()), axis("y", map.y()), "axis on top, tick style={draw=none}"));
        if (layout.legend() != LegendPlace.NONE) {
            options.add("colormap={ratio}{" + Stream.of(RatioMap.BELOW, RatioMap.ONE, RatioMap.ABOVE)
                    .map(each -> "rgb255=(" + each.getRed() + "," + each.getGreen() + "," + each.getBlue() + ")")
                    .collect(Collectors.joining(" ")) + "}, point meta min=-1, point meta max=1");
            options.add("colorbar horizontal, colorbar style={height=2mm, xlabel={}, xtick={"
                    + list(scale.ticks().stream().map(String::valueOf)) + "}, xticklabels={"
                    + list(scale.ticks().stream().map(scale::label).map(Pgfplots::escape)) + "}}");
        }
        // An axis without a plot would ignore its ranges.
        StringBuilder tex = new StringBuilder("\\addplot[draw=none,forget plot] coordinates {(0,0)};\n");
        for (Cell cell : map.cells()) {
            double place = scale.place(cell.ratio());
            tex.append("\\filldraw[draw=white,fill=%s] (axis cs:%s,%s) rectangle (axis cs:%s,%s)\n".formatted(
                    Pgfplots.rgb(Scale.colour(place)), cell.column() - 0.5, cell.row() - 0.5, cell.column() + 0.5,
                    cell.row() + 0.5));
            tex.append("  node[midway,text=%s] {%s};\n".formatted(
                    Pgfplots.rgb(Scale.ink(place)), Pgfplots.escape(cell.text())));
        }
        return tex.toString();
    }

    private static String axis(String name, Side side) {
        return "%1$slabel={%2$s}, %1$smin=-0.5, %1$smax=%3$s, %1$stick={%4$s}, %1$sticklabels={%5$s}".formatted(name,
                Pgfplots.escape(side.label()), side.names().size() - 0.5,
                list(IntStream.range(0, side.names().size()).mapToObj(String::valueOf)),
                list(side.names().stream().map(text -> "{" + Pgfplots.escape(text) + "}")));
    }

    private static String list(Stream<String> items) {
        return items.collect(Collectors.joining(","));
    }
}
