package io.polarlane.cli.report;

import io.polarlane.cli.report.Source.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The charts that some sources give. */
public final class Figures {
    private Figures() {}

    /** Every chart that has something to show. {@code warn} is told of any that were left out. */
    public static List<Figure> of(List<Source> sources, Consumer<String> warn) {
        List<Curve> simulated =
                Curve.of(sources.stream().filter(source -> source.kind() != Kind.BENCH).toList(), List.of(), warn);
        List<Curve> timed =
                Curve.of(sources.stream().filter(source -> source.kind() == Kind.BENCH).toList(), simulated, warn);
        // The error counts of bench come from a small pool, and would only blur those of a simulation.
        List<Figure> figures = new ArrayList<>(SweepFigures.of(simulated.isEmpty() ? timed : simulated));
        figures.addAll(SpeedFigures.of(timed, warn));
        return figures;
    }

    /** The figure of this name. The first word alone, such as {@code latency}, will do where only one has it. */
    public static Figure pick(List<Figure> figures, String name) {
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

    public static String names(List<Figure> figures) {
        return figures.stream().map(Figure::name).collect(Collectors.joining(", "));
    }
}
