package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WidthChartTest {
    @ParameterizedTest
    @CsvSource({"llr,Bits of a channel LLR", "metric,Bits of a path metric"})
    void theWidthThatVariesIsTheAxis(String key, String axis, @TempDir Path folder) throws IOException {
        Path run = folder.resolve("run.json");
        Path chart = folder.resolve("widths.tex");
        Run.line("simulate -N 16 -K 8 --ebn0 0 --frames 100 -d sc -d scl:L=2,arith=fixed," + key + "=3 -d scl:" + key
                + "=5,L=2,arith=fixed -o", run);
        assertThat(Run.line("report --chart widths -o", chart, run).status()).isZero();
        assertThat(Files.readString(chart)).contains(axis).containsOnlyOnce("\\addlegendentry");
    }
}
