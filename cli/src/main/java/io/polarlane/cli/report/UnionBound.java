package io.polarlane.cli.report;

import io.polarlane.Code;
import io.polarlane.Spectrum;
import io.polarlane.SpectrumSearch;
import io.polarlane.cli.chart.Chart.Point;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** A code's union bound as a line. It is {@code truncated} if it leaves words out. */
public record UnionBound(List<Point> points, boolean truncated) {
    /** Above this length, even the generator matrix takes a noticeable time. */
    private static final int MAX_LENGTH = 4096;

    /** Empty unless a short search proves the minimum distance and its count. */
    public static Optional<Spectrum> quickSpectrum(Code code) {
        try {
            return code.length() > MAX_LENGTH ? Optional.empty() : Optional.of(SpectrumSearch.of(code).quick().run())
                    .filter(spectrum -> spectrum.isExact(spectrum.distanceAtMost()));
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the search for the lightest words was interrupted");
        }
    }

    static Optional<UnionBound> of(Source source, Stretch stretch) {
        boolean truncated = source.facts().containsKey(Source.TRUNCATED);
        List<Datum> rows = source.measurements();
        return switch (source.kind()) {
            case SPECTRUM -> Optional.of(new UnionBound(stretch.sample(ebn0 -> sum(rows, stretch, ebn0)), truncated));
            case BOUNDS -> Optional.of(new UnionBound(rows.stream().filter(m -> m.get("union") >= 0)
                    .map(m -> new Point(m.get("ebn0") + stretch.shift(), m.get("union"))).toList(), truncated))
                    .filter(union -> !union.points().isEmpty());
            default -> source.codeSpec().isEmpty() || source.n() > MAX_LENGTH ? Optional.empty()
                    : quickSpectrum(Code.parse(source.codeSpec())).map(spectrum -> new UnionBound(
                            stretch.sample(ebn0 -> stretch.bounds().union(spectrum, ebn0)), !spectrum.isWhole()));
        };
    }

    private static double sum(List<Datum> weights, Stretch stretch, double ebn0) {
        return Math.min(1, weights.stream().mapToDouble(m -> m.values().getOrDefault("count", m.get("count_at_least"))
                * stretch.bounds().pairwiseError((int) m.x(), ebn0)).sum());
    }
}
