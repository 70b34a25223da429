package io.polarlane.cli.report;

import io.polarlane.BitChannels;
import io.polarlane.Code;
import io.polarlane.RateProfile;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The best FER that a code of each size can expect on the binary-input AWGN channel. */
final class NormalApproximation {
    /** More grey lines than this could not be told apart. */
    private static final int MAX_SIZES = 4;
    private static final int SAMPLES = 60;
    private static final double MAX_DB = 30;
    private static final double MIN_DB = -10;
    private static final double STEP_DB = 0.1;
    private static final double HIGHEST_NEEDED_FER = 0.1;

    private record Size(int n, int k) {}

    private NormalApproximation() {}

    static List<Series> of(List<Curve> curves) {
        Map<Size, List<Measurement>> bySize = new LinkedHashMap<>();
        for (Curve curve : curves) {
            curve.measurements().stream().filter(m -> m.channel().equals("awgn") && m.abscissa() == Abscissa.EBN0)
                    .forEach(m -> bySize.computeIfAbsent(new Size(curve.source().n(), curve.source().k()),
                            _ -> new ArrayList<>()).add(m));
        }
        bySize.keySet().removeIf(size -> size.k() <= 0 || size.k() >= size.n());
        List<Series> lines = new ArrayList<>();
        bySize.entrySet().stream().limit(MAX_SIZES).forEach(entry -> anyCode(entry.getKey()).ifPresent(code ->
                lines.add(new Series("normal approximation (" + code.length() + "," + code.payloadLength() + ")",
                        Style.REFERENCE, points(code, entry.getValue())))));
        return lines;
    }

    /** The approximation depends on the size alone. There is no line for a size that the engine does not take. */
    private static Optional<Code> anyCode(Size size) {
        try {
            Code.Builder builder = Code.polar(size.n(), size.k());
            // Designing a long code would take seconds.
            boolean[] data = new boolean[builder.motherLength()];
            Arrays.fill(data, 0, size.k(), true);
            builder.profile(RateProfile.mask(data));
            return Optional.of((Integer.bitCount(size.n()) == 1 ? builder : builder.shortened()).build());
        } catch (IllegalArgumentException _) {
            return Optional.empty();
        }
    }

    /** The line starts as high as the measured curves do, so that their gap to it can be read in dB. */
    private static List<Point> points(Code code, List<Measurement> measured) {
        double from = Math.clamp(measured.stream().mapToDouble(Measurement::x).min().orElseThrow(), MIN_DB, MAX_DB);
        double to = Math.clamp(measured.stream().mapToDouble(Measurement::x).max().orElseThrow(), MIN_DB, MAX_DB);
        double top = Math.min(HIGHEST_NEEDED_FER,
                measured.stream().mapToDouble(m -> m.get("fer_high")).max().orElseThrow());
        while (from > MIN_DB && fer(code, from) < top) {
            from -= STEP_DB;
        }
        to = Math.max(to, from + 5 * STEP_DB);
        List<Point> points = new ArrayList<>();
        for (int i = 0; i <= SAMPLES; i++) {
            double ebn0 = from + (to - from) * i / SAMPLES;
            points.add(new Point(ebn0, fer(code, ebn0)));
        }
        return points;
    }

    private static double fer(Code code, double ebn0) {
        return BitChannels.of(code, ebn0).normalApproximation();
    }
}
