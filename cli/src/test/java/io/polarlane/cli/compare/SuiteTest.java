package io.polarlane.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.bench.SpeedMeter;
import io.polarlane.cli.compare.Suite.Item;
import io.polarlane.cli.report.Report;
import io.polarlane.cli.report.ReportOptions;
import io.polarlane.cli.results.Format;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SuiteTest {
    /** Whoever changes the work raises the version too, so that compare can say that two runs differ in it. */
    @Test
    void theWorkIsThatOfItsVersion() {
        assertThat(Suite.ITEMS.stream().map(item -> "%s %s %d %d %s".formatted(item.code(), item.ebn0(), item.batch(),
                item.frames(), item.decoders())).toList().hashCode()).isEqualTo(-1768821044);
        assertThat(Suite.VERSION).isEqualTo(1);
    }

    @Test
    void everyDecoderSuitsItsCode() {
        for (Item item : Suite.ITEMS) {
            assertThat(item.work(new SpeedMeter()).point().newDecoders()).hasSameSizeAs(item.decoders());
        }
    }

    @Test
    @Tag("slow")
    void oneFileHoldsSeveralCodesAndCanBeComparedAndDrawn() throws IOException {
        List<String> decoders = List.of("sc:backend=scalar");
        Suite suite = new Suite(List.of(new Item("polar:N=16,K=8", 1, 1, 32, decoders),
                new Item("polar:N=32,K=8", 1, 4, 32, decoders)),
                new SpeedMeter().withTime(Duration.ofMillis(2)).withMaxWarmUp(Duration.ZERO));
        String json = Format.JSON.render(suite.run(1, List.of(), _ -> {}, _ -> {}));

        SavedBench saved = SavedBench.ofText("suite", json);
        assertThat(saved.run.path("clock_mhz").asInt()).isPositive();
        assertThat(saved.run.has("vector_bits")).isTrue();
        assertThat(saved.entries).extracting(entry -> entry.work().toString()).containsExactly(
                "sc:backend=scalar at 1 dB on Polar(16,8)", "sc:backend=scalar at 1 dB in batches of 4 on Polar(32,8)");
        assertThat(Format.TABLE.render(new Comparison(saved, saved).results(List.of()))).contains("2 unclear");
        assertThat(Report.ofTexts(new ReportOptions(), json).page("tradeoff")).contains("Polar(32,8) · SC");
    }
}
