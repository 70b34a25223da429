package io.polarlane.cli.report;

import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Scale;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** The charts of error rates and work over the channel's parameter. */
final class SweepFigures {
    static final String ERRORS = "Error rates";

    private static final String WORK = "Work";
    private static final String BARS = "Bars are 95% Clopper–Pearson intervals. An arrow on the lower edge marks a"
            + " point with no errors; the table has its interval.";

    /** A kind of chart. */
    private record Quantity(
            String name, String section, String heading, Axis axis, String caption, Function<Datum, Point> at) {}

    private static final Quantity FER = new Quantity("fer", ERRORS, "Frame error rate",
            Axis.log("Frame error rate (FER)"), BARS, SweepFigures::fer);
    private static final Quantity BER = new Quantity("ber", ERRORS, "Bit error rate", Axis.log("Bit error rate (BER)"),
            "Bit errors come in bursts, so the bars are the FER's interval, scaled to the BER. They leave out the"
                    + " spread in a burst's size.",
            SweepFigures::ber);
    private static final Quantity FALSE_ALARMS = new Quantity("false-alarms", ERRORS, "False alarms",
            Axis.log("False alarms per frame"), "Frames of noise alone that passed the CRC. " + BARS,
            SweepFigures::fer);
    private static final List<Quantity> EFFORT = List.of(
            new Quantity("sorts", WORK, "Sorts", Axis.linear("Sorts per frame"),
                    "How often a decoder had to select the best L paths.",
                    m -> new Point(m.x(), m.get("sorts"))),
            new Quantity("work", WORK, "Node operations", new Axis("f and g operations per frame", Scale.PLAIN_LOG),
                    "Evaluations of f and g over all paths: a measure of work that is the same on every machine.",
                    m -> new Point(m.x(), m.get("fg_ops"))),
            new Quantity("stack", WORK, "Stack size", new Axis("Stack entries per frame", Scale.PLAIN_LOG),
                    "Entries left on a stack decoder's stack at the end of a frame.",
                    m -> new Point(m.x(), m.get("stack_size"))));

    private final List<Source> sources;
    private final ReportOptions options;
    private final Set<Bound> wanted;
    private final Set<Bound> drawn = EnumSet.noneOf(Bound.class);

    SweepFigures(List<Source> sources, ReportOptions options) {
        this.sources = sources;
        this.options = options;
        wanted = BoundLines.wanted(sources, options);
    }

    List<Figure> of(List<Curve> curves, Consumer<String> warn) {
        List<Figure> figures = new ArrayList<>();
        for (Abscissa abscissa : Abscissa.values()) {
            List<Curve> group =
                    curves.stream().filter(curve -> curve.measurements().getFirst().abscissa() == abscissa).toList();
            List<Quantity> quantities =
                    new ArrayList<>(abscissa == Abscissa.NOISE_LEVEL ? List.of(FALSE_ALARMS) : List.of(FER, BER));
            quantities.addAll(EFFORT);
            quantities.forEach(quantity -> figure(quantity, abscissa, group).ifPresent(figures::add));
        }
        for (Bound bound : Bound.values()) {
            // The normal approximation is there by default, also where it cannot be drawn.
            if (wanted.contains(bound) && !drawn.contains(bound)
                    && (bound != Bound.NORMAL || options.bounds().isPresent())) {
                warn.accept(bound.title + " is not drawn: it needs " + switch (bound) {
                    case ML -> "a simulation with ml_errors above 0";
                    case UNION -> "a curve on AWGN, and the JSON of spectrum for its code";
                    default -> "BPSK or QPSK on AWGN, and the code's size, which JSON results have";
                });
            }
        }
        return figures;
    }

    private Optional<Figure> figure(Quantity quantity, Abscissa abscissa, List<Curve> group) {
        List<Curve> curves = group.stream().filter(
                curve -> curve.measurements().stream().map(quantity.at()).anyMatch(point -> point.high() > 0)).toList();
        List<Series> series = new ArrayList<>();
        for (Curve curve : curves) {
            series.add(new Series(curve.name(group, options), Style.LINE_AND_MARKERS,
                    curve.measurements().stream().map(quantity.at()).toList(), curve.look()));
        }
        String caption = quantity.caption() + (quantity.equals(FER) ? addBounds(curves, abscissa, series) : "");
        String name = quantity.name() + (quantity.equals(FALSE_ALARMS) ? "" : abscissa.suffix);
        return series.isEmpty() ? Optional.empty() : Optional.of(new Figure(name, quantity.section(),
                quantity.heading(), caption,
                new Chart(title(curves), Axis.linear(abscissa.label), quantity.axis(), series)));
    }

    /** Returns what the caption says of them. */
    private String addBounds(List<Curve> curves, Abscissa abscissa, List<Series> series) {
        BoundLines lines =
                new BoundLines(sources, curves.stream().map(Curve::source).distinct().toList(), abscissa, options);
        StringBuilder caption = new StringBuilder();
        for (Bound bound : Bound.values()) {
            if (wanted.contains(bound) && series.addAll(lines.of(bound))) {
                drawn.add(bound);
                caption.append(' ').append(bound.caption);
            }
        }
        return caption.toString();
    }

    private static String title(List<Curve> curves) {
        List<String> title = new ArrayList<>(Curve.commonCode(curves));
        List<String> channels = curves.stream().map(Curve::channel).distinct().toList();
        if (channels.size() == 1) {
            title.add(channels.getFirst().toUpperCase(Locale.ROOT).replace("NOISE", "noise only")
                    .replace("RAYLEIGH", "Rayleigh fading").replaceFirst("QAM([0-9]+)", "$1-QAM"));
        }
        return String.join(", ", title);
    }

    /** A table that has no counts gives no bars. */
    static Point fer(Datum m) {
        double fer = m.get("fer");
        return new Point(m.x(), fer, m.values().getOrDefault("fer_low", fer), m.values().getOrDefault("fer_high", fer));
    }

    private static Point ber(Datum m) {
        Point fer = fer(m);
        double ber = m.get("ber");
        double scale = ber / fer.y();
        return ber == 0 ? new Point(m.x(), 0, 0, fer.high())
                : new Point(m.x(), ber, scale * fer.low(), scale * fer.high());
    }
}
