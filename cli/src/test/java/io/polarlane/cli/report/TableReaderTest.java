package io.polarlane.cli.report;

import static io.polarlane.cli.report.SourcesTest.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
    static final String PUBLISHED = """
            Small (24,12) Code: ML Simulation Results
            Channel: AWGNC
            Modulation: BPSK

            Eb/N0 (dB)   FER     error frames   total frames
             -0.50,   2.500e-01,    100,             400
              2.00,   4.000e-02      50,            1250

            A University, room 4, floor 2, 2019
            """;
    static final String TWO_TABLES = """
            First
            Eb/N0 (dB) FER
            1.0,  2e-1;

            Second
            Eb/N0 (dB) FER
            1.0  1e-1
            """;
    static final String WIDE = "EbNo,FER (SC),scl_bler\n1,0.2,0.1\n2,0.02,\n";

    @Test
    void aPublishedCurveKeepsItsNameItsSizeAndItsCounts() {
        Source source = parse("t", PUBLISHED).getFirst();
        assertThat(List.of(source.label(), source.n(), source.k())).containsExactly("Small (24,12)", 24, 12);
        assertThat(source.measurements())
                .extracting(Datum::channel, Datum::x, m -> m.get("frame_errors"), m -> m.get("frames"))
                .containsExactly(tuple("awgn", -0.5, 100.0, 400.0), tuple("awgn", 2.0, 50.0, 1250.0));
        assertThat(parse("t", PUBLISHED.replace("BPSK", "16-QAM")).getFirst().hasSize()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"EbN0,FER\n-1.5,0.25\n2,1e-3", "# Eb/N0 [dB]\tBLER\n-1.5\t0.25\n2\t0.001",
        "My results;\n\nEb/No in dB;Frame error rate\n-1,5;0,25\n;\n2;0,001", "Eb/N0 FER\n-1,5 0,25\n2 1,0E-03",
        "| Eb/N0 | WER |\n|---|---|\n| −1.5 dB | 25% |\n| 2 dB | 0.1% |", "ebn0_db,FER (%)\n-1.5,25\n2,0.1",
        "% FER against Eb/N0\n% Eb/N0 (dB)  frame error rate\n  -1.5  .25\n  2  .001\n% the end", "-1.5, 0.25\n2, 1e-3",
        ",frames,errors,ebn0\n0,400,100,-1.5\n1,\"100,000\",100,2", "Eb/N0, FER\n-1.5, 0.25\n2 0.001"})
    void aPlainTableIsReadHoweverItWasWritten(String text) {
        assertThat(parse("t", text).getFirst().measurements()).extracting(Datum::point, m -> m.get("fer"))
                .containsExactly(tuple("-1.5 dB", 0.25), tuple("2 dB", 0.001));
    }

    @Test
    void severalTablesOrColumnsAreSeveralCurves() {
        assertThat(parse("t", TWO_TABLES).getFirst().measurements()).extracting(Datum::decoder, m -> m.get("fer"))
                .containsExactly(tuple("First", 0.2), tuple("Second", 0.1));
        assertThat(parse("t", WIDE).getFirst().measurements()).extracting(Datum::decoder, m -> m.get("fer"))
                .containsExactly(tuple("SC", 0.2), tuple("scl", 0.1), tuple("SC", 0.02));
        assertThat(parse("t", "name,EbN0,FER\n\"My\nbest\",1,0.1").getFirst().measurements())
                .extracting(Datum::decoder).containsExactly("My best");
    }

    @Test
    void whatATableLeavesOpenIsNotGuessedInSilence() throws IOException {
        assertThat(Report.ofTexts(new ReportOptions(), "SNR,BLER\n1,0.1").charts()).containsExactly("fer-snr");
        assertThat(Report.ofTexts(new ReportOptions(), "1 0.1").warnings()).singleElement().asString()
                .contains("no header");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"1,0.1/2,O.01|line 3 has 'O.01' under fer", "1,0.1/two,0.01|line 3 has 'two'",
        "1,0.1/2|line 3 has 1 cells", "1,12|above 1", "1,0.1/1,0.2|repeats the point 1"})
    void aBrokenRowIsRefusedWithItsLine(String rows, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> parse("t", "Eb/N0,FER\n" + rows.replace('/', '\n')))
                .withMessageContaining(message);
    }

    @Test
    void countsThatContradictTheirRateAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> parse("t", PUBLISHED.replace("1250", "125")))
                .withMessageContaining("line 7 has a FER of 0.04, but its counts give 0.4");
    }

    @Property(tries = 100, seed = "1")
    void countsComeBackWhateverSeparatesThem(@ForAll @IntRange(max = 1000) int errors,
            @ForAll @IntRange(min = 1, max = 1 << 30) int more, @ForAll @IntRange(max = 5) int gap) {
        String text = ("Eb/N0|errors|frames\n2.5|" + errors + "|" + (errors + more))
                .replace("|", List.of(",", ", ", ";", "\t", " ", " | ").get(gap));
        assertThat(parse("t", text).getFirst().measurements().getFirst().values())
                .containsEntry("frame_errors", (double) errors).containsEntry("frames", (double) errors + more);
    }
}
