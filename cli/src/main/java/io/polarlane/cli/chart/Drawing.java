package io.polarlane.cli.chart;

/** What a {@link ChartFormat} can draw. Text is drawn as it is given, and an empty title takes no room. */
public sealed interface Drawing permits Chart, RatioMap {
    String title();

    Drawing withTitle(String text);
}
