package io.polarlane.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.cli.fuzz.Contract;
import io.polarlane.cli.fuzz.Typed;
import io.polarlane.cli.results.ResultFile;
import java.io.ByteArrayInputStream;
import java.util.List;

/** Published curves and plain tables of error rates. */
public final class TableFuzzer {
    private TableFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Contract.check(() -> {
            List<Source> sources = Sources.parse("file", ResultFile.read(new ByteArrayInputStream(input)));
            assertThat(sources.stream().flatMap(source -> source.measurements().stream()))
                    .isNotEmpty().allMatch(m -> Double.isFinite(m.x()) && !(m.get("fer") < 0 || m.get("fer") > 1));
            Figures.of(sources, new ReportOptions(), _ -> {});
        });
    }

    public static List<byte[]> seeds() {
        return Typed.seeds(TableReaderTest.PUBLISHED, TableReaderTest.TWO_TABLES, TableReaderTest.WIDE,
                "1 0.1\n2 0.01\n", "name;SNR;frames;errors\nmine;1,5;100;3\n");
    }

    public static List<String> words() {
        return List.of("\n", "\t", ";", ",", "\"", "|", "%", "#", " dB", "Es/N0", "BLER", "BER", "Channel: ", "e99");
    }
}
