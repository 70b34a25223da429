package io.polarlane.cli.report;

import io.polarlane.cli.report.Source.Kind;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The charts that some sources give. */
final class Figures {
    private Figures() {}

    /** Every chart that has something to show. {@code warn} is told of any that were left out. */
    static List<Figure> of(List<Source> sources, ReportOptions options, Consumer<String> warn) {
        List<Curve> simulated =
                Curve.of(ofKinds(sources, Kind.SIMULATE, Kind.TARGET, Kind.TRACE, Kind.CURVE), List.of(), warn);
        List<Curve> timed = Curve.of(ofKinds(sources, Kind.BENCH), simulated, warn);
        // The error counts of bench come from a small pool, and would only blur those of a simulation.
        List<Figure> figures = new SweepFigures(sources, options).of(simulated.isEmpty() ? timed : simulated, warn);
        WidthFigure.of(simulated).ifPresent(figures::add);
        List<Timed> speeds = Timed.of(timed);
        figures.addAll(SpeedFigures.of(speeds, options, warn));
        SpeedupFigure.of(speeds, options, warn).ifPresent(figures::add);
        TradeoffFigure.of(speeds, simulated, options, warn).ifPresent(figures::add);
        return figures;
    }

    private static List<Source> ofKinds(List<Source> sources, Kind... kinds) {
        return sources.stream().filter(source -> List.of(kinds).contains(source.kind())).toList();
    }

    /** The figure of this name. The first word alone, such as {@code latency}, will do where only one has it. */
    static Figure pick(List<Figure> figures, String name) {
        List<Figure> exact = figures.stream().filter(figure -> figure.name().equalsIgnoreCase(name)).toList();
        List<Figure> found = exact.isEmpty()
                ? figures.stream().filter(figure -> figure.name().startsWith(name + "-")).toList() : exact;
        if (found.size() == 1) {
            return found.getFirst();
        }
        throw new IllegalArgumentException(found.isEmpty()
                ? "these files give no chart '" + name + "'; choose from " + names(figures)
                : "--chart " + name + " could be " + names(found) + "; choose one");
    }

    private static String names(List<Figure> figures) {
        return figures.stream().map(Figure::name).collect(Collectors.joining(", "));
    }
}
