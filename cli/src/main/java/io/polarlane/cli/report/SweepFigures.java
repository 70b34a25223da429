package io.polarlane.cli.report;

import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Scale;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The charts of error rates and work over the channel's parameter. */
final class SweepFigures {
    private static final String ERRORS = "Error rates";
    private static final String WORK = "Work";
    private static final String BARS = "Bars are 95% Clopper–Pearson intervals. A point with no errors stands at"
            + " the top of its interval, with an arrow down.";

    /** A kind of chart. */
    private record Quantity(
            String name, String section, String heading, Axis axis, String caption, Function<Measurement, Point> at) {}

    private static final Quantity FER = new Quantity("fer", ERRORS, "Frame error rate",
            Axis.log("Frame error rate (FER)"), BARS, SweepFigures::fer);
    private static final Quantity BER = new Quantity("ber", ERRORS, "Bit error rate", Axis.log("Bit error rate (BER)"),
            "Bit errors come in bursts, so the bars are the FER's interval, scaled to the BER. They leave out the"
                    + " spread in a burst's size. With no errors, the FER's bound holds for the BER too.",
            SweepFigures::ber);
    private static final Quantity FALSE_ALARMS = new Quantity("false-alarms", ERRORS, "False alarms",
            Axis.log("False alarms per frame"), "Frames of noise alone that passed the CRC. " + BARS,
            SweepFigures::fer);
    private static final List<Quantity> EFFORT = List.of(
            new Quantity("sorts", WORK, "Sorts", new Axis("Sorts per frame", Scale.LOG_FROM_ZERO),
                    "How often a decoder had to select the best L paths. The axis is logarithmic in 1 + sorts.",
                    m -> new Point(m.x(), m.get("sorts"))),
            new Quantity("work", WORK, "Node operations", new Axis("f and g operations per frame", Scale.PLAIN_LOG),
                    "Evaluations of f and g over all paths: a measure of work that is the same on every machine.",
                    m -> new Point(m.x(), m.get("fg_ops"))),
            new Quantity("stack", WORK, "Stack size", new Axis("Stack entries per frame", Scale.PLAIN_LOG),
                    "Entries left on a stack decoder's stack at the end of a frame.",
                    m -> new Point(m.x(), m.get("stack_size"))));

    private SweepFigures() {}

    static List<Figure> of(List<Curve> curves) {
        List<Figure> figures = new ArrayList<>();
        for (Abscissa abscissa : Abscissa.values()) {
            List<Curve> group =
                    curves.stream().filter(curve -> curve.measurements().getFirst().abscissa() == abscissa).toList();
            List<Quantity> quantities =
                    new ArrayList<>(abscissa == Abscissa.NOISE_LEVEL ? List.of(FALSE_ALARMS) : List.of(FER, BER));
            quantities.addAll(EFFORT);
            for (Quantity quantity : quantities) {
                List<Curve> shown = group.stream().filter(curve -> curve.measurements().stream().map(quantity.at())
                        .anyMatch(point -> point.high() > 0)).toList();
                if (!shown.isEmpty()) {
                    figures.add(figure(quantity, abscissa, shown, group));
                }
            }
        }
        return figures;
    }

    private static Figure figure(Quantity quantity, Abscissa abscissa, List<Curve> curves, List<Curve> group) {
        List<Series> series = new ArrayList<>();
        for (Curve curve : curves) {
            series.add(new Series(curve.name(group), Style.LINE_AND_MARKERS,
                    curve.measurements().stream().map(quantity.at()).toList(), curve.look()));
        }
        List<Series> bounds = quantity.equals(FER) ? NormalApproximation.of(curves) : List.of();
        series.addAll(bounds);
        List<String> title = new ArrayList<>(Curve.commonCode(curves));
        List<String> channels = curves.stream().map(Curve::channel).distinct().toList();
        if (channels.size() == 1) {
            title.add(switch (channels.getFirst()) {
                case "noise" -> "noise only";
                case "rayleigh" -> "Rayleigh fading";
                default -> channels.getFirst().toUpperCase(Locale.ROOT);
            });
        }
        return new Figure(quantity.name() + (quantity.equals(FALSE_ALARMS) ? "" : abscissa.suffix), quantity.section(),
                quantity.heading(), quantity.caption() + (bounds.isEmpty() ? "" : " The normal approximation"
                        + " estimates the best that any code of this size can do on the binary-input AWGN channel."),
                new Chart(String.join(", ", title), Axis.linear(abscissa.label), quantity.axis(), series));
    }

    private static Point fer(Measurement m) {
        return new Point(m.x(), m.get("fer"), m.get("fer_low"), m.get("fer_high"));
    }

    private static Point ber(Measurement m) {
        double ber = m.get("ber");
        double scale = ber / m.get("fer");
        return ber == 0 ? new Point(m.x(), 0, 0, m.get("fer_high"))
                : new Point(m.x(), ber, scale * m.get("fer_low"), scale * m.get("fer_high"));
    }
}
