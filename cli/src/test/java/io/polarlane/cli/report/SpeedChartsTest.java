package io.polarlane.cli.report;

import static io.polarlane.cli.report.ReportTest.series;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.polarlane.cli.Format1;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.RatioMap;
import io.polarlane.cli.chart.RatioMap.Cell;
import io.polarlane.cli.results.HistogramText;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;

class SpeedChartsTest {
    private static final String LISTS = rows(row("scl:L=8", 2, 1), row("pscl:L=32", 2, 3), row("pscl:L=8", 2, 0.5),
            row("pscl:L=32", 3, 7), row("pscl:L=8", 3, 1.02));

    @Test
    void oneFamilysMapHasItsListSizesForRows() throws IOException {
        RatioMap map = map(LISTS);
        assertThat(map.title()).isEqualTo("PSCL over SCL");
        assertThat(map.x().names()).containsExactly("2", "3");
        assertThat(map.y().names()).containsExactly("8", "32");
        assertThat(map.cells()).containsExactlyInAnyOrder(new Cell(0, 1, 3, true), new Cell(0, 0, 0.5, true),
                new Cell(1, 1, 7, true), new Cell(1, 0, 1.02, false));
        assertThat(map(rows(row("pscl:L=8", 2, 2), row("sc", 2, 9))).y().names())
                .containsExactly("PSCL, L = 8 over SCL", "SC over SCL, L = 8");
    }

    @Test
    void aMapOfSidesNamesBoth() throws IOException {
        assertThat(map(rows(row("scl:L=8", 2, 1).replace("}", ", \"side\": \"wide\"}"),
                row("scl:L=8", 2, 0.5).replace("}", ", \"side\": \"narrow\"}"))).title())
                .isEqualTo("narrow · SCL over wide");
    }

    @Test
    void theColoursAreCentredOn1InEveryFormat() throws IOException {
        Report report = Report.ofTexts(new ReportOptions(), rows(row("pscl:L=8", 1, 0.25), row("pscl:L=8", 2, 1.0001),
                row("pscl:L=8", 3, 4)));
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(report.chart("speedup", "png")));
        assertThat(IntStream.of(1, 3, 5).map(i -> image.getRGB(i * image.getWidth() / 6, image.getHeight() / 4)))
                .containsExactly(0xFFB2182B, 0xFFF7F7F7, 0xFF2166AC);
        assertThat(new String(report.chart("speedup", "tex"), StandardCharsets.UTF_8))
                .contains("{1/4$\\times$,1/2$\\times$,1$\\times$,2$\\times$,4$\\times$}", "{1.00?}");
        assertThat(report.chart("speedup", "pdf")).startsWith('%', 'P', 'D', 'F');
        assertThat(report.page("speedup", "tradeoff")).contains("id=\"speedup\"", ">0.25", "PSCL, L = 8, 2 dB");
    }

    @Test
    void theTradeOffJoinsListSizesAndPrefersASimulationsErrorRate() throws IOException {
        String simulated = """
                [{"decoder": "pscl:L=8", "code": "Polar(8,4)", "ebn0": 3, "frames": 1000000, "frame_errors": 20}]""";
        List<Series> lines = series(Report.ofTexts(new ReportOptions(),
                LISTS.replace("\"ebn0\"", "\"code\": \"Polar(8,4)\", \"ebn0\""), simulated), "tradeoff");
        assertThat(lines).extracting(Series::name)
                .containsExactly("SCL, L = 8, 2 dB", "PSCL, 2 dB", "PSCL, 3 dB");
        assertThat(lines.getLast().points()).extracting(Point::tag, Point::x, Point::y)
                .containsExactly(tuple("32", 100 / 7.0, 0.001), tuple("8", 100 / 1.02, 2e-5));
    }

    @Test
    void eachSideHasItsOwnLatenciesAsFarAsTheyAreKnown() throws IOException {
        Histogram nanos = new Histogram(3);
        nanos.recordValueWithCount(5000, 10_000_000);
        String timed = row("scl:L=8", 2, 1).replace("}", """
                , "side": "wide", "p50_us": 5, "p999_us": 5, "p9999_us": null, "own_p50_us": 4, "own_p99_us": 4.5,
                "histogram": "%s"}""".formatted(HistogramText.encode(nanos)));
        Report report = Report.ofTexts(new ReportOptions(), rows(timed, timed.replace("wide", "narrow")));
        assertThat(series(report, "latency")).extracting(Series::name, line -> line.points().getLast().x())
                .containsExactly(tuple("wide · SCL, L = 8", 1e3), tuple("narrow · SCL, L = 8", 1e3));
        assertThat(series(report, "own-latency").getFirst().points())
                .containsExactly(new Point(2, 4), new Point(100, 4.5));
    }

    @Test
    void anOldFilesLineEndsWhereItsPoolDoes() throws IOException {
        assertThat(series(Report.ofTexts(new ReportOptions(), Format1.text("bench.json")), "latency"))
                .extracting(line -> line.points().getLast().x()).containsExactly(2.0, 2.0);
    }

    private static RatioMap map(String rows) throws IOException {
        return (RatioMap) Report.ofTexts(new ReportOptions(), rows).figures(List.of("speedup")).getFirst().chart();
    }

    private static String rows(String... rows) {
        return List.of(rows).toString();
    }

    private static String row(String decoder, double ebn0, double speedup) {
        return """
                {"decoder": "%s", "baseline": "scl:L=%d", "ebn0": %s, "frames": 9000, "frame_errors": 9, "mbps": 1,
                "mean_us": 900, "cpu_us": %s, "speedup": %s, "speedup_low": %s, "speedup_high": %s}""".formatted(
                decoder, decoder.endsWith("32") ? 32 : 8, ebn0, 100 / speedup, speedup, 0.9 * speedup, 1.1 * speedup);
    }
}
