package io.polarlane.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.results.ResultFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class SourcesTest {
    private static final String TRACE = """
            # * Channel ----
            #    ** Type = AWGN
            #  Es/N0 | Eb/N0 ||      FRA |  BE |  FE |      BER |      FER ||    ET/RT
               -2.01 |  1.00 ||       10 |   9 |   1 | 9.00e-02 | 1.00e-01 || 00h00'00
               -2.01 |  1.00 ||     1000 | 500 | 100 | 5.00e-02 | 1.00e-01 || 00h00'01
                0.99 |  4.00 || 1.00e+09 |   0 |   0 | 1.00e-10 | 1.00e-09 || 01h00'00  x
            """;
    private static final String JSON = """
            {"format": 1, "run": {"n": 128, "k": 64}, "results": [{"decoder": "sc", "channel": "awgn", "ebn0": 2.0,
            "frames": 100, "frame_errors": 5, "fer": 0.05, "fer_low": 0.016, "fer_high": 0.11, "ber": 0.01}]}""";
    private static final String CSV = """
            decoder;channel;ebn0;frames;frame_errors;fer;fer_low;fer_high
            sc;awgn;2,5;100;5;0,05;0,016;0,11
            """;

    @Test
    void aTraceKeepsEachPointsLastLineAndBoundsOneWithNoErrors() {
        List<Point> points =
                ReportTest.series(new Report(parse("t", TRACE), new ReportOptions()), "fer").getFirst().points();
        assertThat(points).extracting(Point::x).containsExactly(1.0, 4.0);
        assertThat(points.getFirst().low()).isCloseTo(0.0821, within(1e-4));
        assertThat(points.getLast().hasNoErrors()).isTrue();
        assertThat(points.getLast().high()).isCloseTo(-Math.log(0.025) / 1e9, within(1e-13));
    }

    @Test
    void aTraceMayHaveNoBreakSpaces() {
        assertThat(parse("t", TRACE.replace(' ', '\u00A0'))).isEqualTo(parse("t", TRACE));
    }

    @Test
    void aSpreadsheetsSemicolonsAndDecimalCommasAreRead() {
        Datum row = parse("c", CSV).getFirst().measurements().getFirst();
        assertThat(List.of(row.x(), row.get("fer_low"))).containsExactly(2.5, 0.016);
        assertThatIllegalArgumentException().isThrownBy(() -> parse("c", CSV.replace(";100;", ";1.500;")))
                .withMessageContaining("separator of thousands");
    }

    @Test
    void anUnfinishedRunIsMarked() {
        assertThat(parse("j", JSON).getFirst().facts()).doesNotContainKey(Source.CAUTION);
        assertThat(parse("j", JSON.replace("\"n\"", "\"complete\": false, \"n\"")).getFirst().facts())
                .containsEntry(Source.CAUTION, "This run is unfinished.");
    }

    @Test
    void aSearchThatFoundNothingIsNamed() {
        String lost = "decoder,target_fer,ebn0\nsc,0.001,\n";
        assertThat(parse("c", lost + "scl,0.001,2.5").getFirst().facts())
                .containsEntry(Source.CAUTION, "The search found no Eb/N0 for sc.");
        assertThatIllegalArgumentException().isThrownBy(() -> parse("c", lost)).withMessageContaining("--max-frames");
    }

    @Test
    void aBrokenTraceIsRefusedWithItsLine() {
        assertThatIllegalArgumentException().isThrownBy(() -> parse("t", TRACE.replace("1000", "many")))
                .withMessageContainingAll("line 5", "FRA");
    }

    static List<Source> parse(String name, String text) {
        try {
            return Sources.parse(name,
                    ResultFile.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
