package io.polarlane.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.polarlane.Bounds;
import io.polarlane.Code;
import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Scale;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.results.HistogramText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    private static final String COUNTS = """
            "n": 8, "k": 4, "channel": "awgn", "ebn0": 2, "frames": 100, "frame_errors": 5, "fer": 0.05,
            "fer_low": 0.016, "fer_high": 0.11, "extra_errors": 0, "sorts": 3""";
    private static final String ROWS = """
            [{"decoder": "sc", %1$s, "ml_errors": 1}, {"decoder": "scl:L=4", %1$s, "ml_errors": 4}]"""
            .formatted(COUNTS);

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"sc|SC", "pscl:l=8,mt=-5nats|PSCL, L = 8, mt = −5 nats", "fano|Fano",
        "scflip:flips=10|SC-flip, flips = 10", "pstack:mt=dynamic|Pstack, mt = dynamic", "my own: best|my own: best"})
    void aSpecReadsAsInAPaper(String spec, String name) {
        assertThat(DecoderNames.readable(spec)).isEqualTo(name);
    }

    @Test
    void bareRowsGiveChartsAndAPage() throws IOException {
        Report report = Report.ofTexts(new ReportOptions().set("y_range", "1e-3:"), ROWS);
        assertThat(report.charts()).containsExactly("fer", "sorts");
        assertThat(report.chart("fer", "pdf")).startsWith('%', 'P', 'D', 'F');
        assertThat(report.page()).contains("SCL, L = 4", "ML errors");
        Chart sorts = (Chart) report.figures(List.of()).getLast().chart();
        assertThat(sorts.y().scale()).isEqualTo(Scale.LINEAR);
        assertThat(sorts.y().from()).isNaN();
    }

    @Test
    void theMlBoundIsTheHighestOfTheDecoders() throws IOException {
        assertThat(series(new ReportOptions().set("bounds", "ml"), "fer", ROWS).getLast().points())
                .containsExactly(new Point(2, 0.04));
    }

    @Test
    void aBoundOfOnePointIsAMarkerWithinTheAxes() throws IOException {
        String low = ROWS.replace("errors\": 4", "errors\": 1").replace("\"frames\": 100", "\"frames\": 1000");
        assertThat(new String(Report.ofTexts(new ReportOptions().set("bounds", "ml"), low).chart("fer", "tex"),
                StandardCharsets.UTF_8)).containsPattern("only marks.*\n  \\(2,0.001\\)");
    }

    @Test
    void boundsMoveWithTheCurvesToEsN0() throws IOException {
        String qpsk = ROWS.replace("\"ebn0\"", "\"modulation\": \"qpsk\", \"esn0\": 2, \"ebn0\"");
        for (String rows : List.of(ROWS, qpsk)) {
            List<Series> series = series(new ReportOptions().set("bounds", "rcu").set("x-axis", "esn0"), "fer", rows);
            double x = series.getFirst().points().getFirst().x();
            assertThat(x).isCloseTo(rows.equals(qpsk) ? 2 : -1.0103, within(1e-4));
            Point last = series.getLast().points().getLast();
            assertThat(last.y()).isCloseTo(Bounds.of(8, 4).rcu(last.x() - x + 2), within(1e-6));
        }
    }

    @Test
    void qamHasNoBoundsOfTheBinaryChannelAndSaysSo() throws IOException {
        Report report = Report.ofTexts(new ReportOptions().set("bounds", "rcu"),
                ROWS.replace("\"ebn0\"", "\"modulation\": \"qam16\", \"ebn0\""));
        assertThat(series(report, "fer")).hasSize(2);
        assertThat(report.warnings()).singleElement().asString().contains("RCU", "BPSK");
    }

    @Test
    void theUnionAddsUpASpectrumsRows() throws IOException {
        String spectrum = """
                {"format": 1, "run": {"n": 8, "k": 4, "exact_through": 8}, "results": [
                {"weight": 4, "count": 14, "exact": true}, {"weight": 8, "count": 1, "exact": true}]}""";
        Series union = series(new ReportOptions().set("x-range", "0:6.0206"), "fer", ROWS, spectrum).getLast();
        assertThat(union.name()).isEqualTo("run 2 · Union bound");
        // 14·Q(4) + Q(√32).
        assertThat(union.points().getLast().y()).isCloseTo(4.4341e-4, within(1e-8));
        String withCode = ROWS.replace("\"n\"", "\"code_spec\": \"" + Code.polar(8, 4).build().spec() + "\", \"n\"");
        assertThat(series(new ReportOptions().set("x-range", "0:6.0206").set("bounds", "union"), "fer", withCode)
                .getLast().points()).isEqualTo(union.points());
    }

    @Test
    void aLatencyLineEndsWithItsPercentilesAndNamesItsBatch() throws IOException {
        Histogram nanos = new Histogram(3);
        nanos.recordValueWithCount(5000, 100_000);
        String rows = """
                [{"decoder": "sc", %1$s, "mbps": 9, "batch": 256, "p50_us": 5, "p99_us": null, "histogram": "%2$s"},
                {"decoder": "scl:L=4", %1$s, "mbps": 1, "batch": 1, "p50_us": null, "histogram": "%2$s",
                "batched_by": 64, "batched_mbps": 2}]""".formatted(COUNTS, HistogramText.encode(nanos));
        assertThat(series(new ReportOptions(), "latency", rows)).singleElement().satisfies(line -> {
            assertThat(line.name()).isEqualTo("SC, batches of 256");
            assertThat(line.points().getLast()).isEqualTo(new Point(2, 5));
        });
        assertThat(series(new ReportOptions(), "speed", rows)).extracting(Series::name)
                .containsExactly("SC, batches of 256", "SCL, L = 4", "SCL, L = 4, batches of 64");
    }

    @ParameterizedTest
    @CsvSource({"size, 9x7, 8.8x6.6cm", "size, 1e9x1e9, inches", "font-size, 0, 4 to 48", "x-range, 4:1, LOW:HIGH",
        "x-range, 1, LOW:HIGH", "y-range, 0:1, above 0", "y-range, 5:, leaves nothing", "legend, here, top-left",
        "bounds, best, meta-converse", "colour, red, unknown chart option"})
    void refusesABadOptionWithTheFix(String option, String value, String fix) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Report.ofTexts(new ReportOptions().set(option, value), ROWS).chart("fer", "svg"))
                .withMessageContaining(fix);
    }

    @Test
    void refusesToNameACurveThatIsNotThere() {
        assertThatIllegalArgumentException().isThrownBy(() -> Report.ofTexts(new ReportOptions().name("x", "y"), ROWS))
                .withMessageContaining("scl:L=4");
    }

    private static List<Series> series(ReportOptions options, String chart, String... json) throws IOException {
        return series(Report.ofTexts(options, json), chart);
    }

    static List<Series> series(Report report, String chart) {
        return ((Chart) report.figures(List.of(chart)).getFirst().chart()).series();
    }
}
