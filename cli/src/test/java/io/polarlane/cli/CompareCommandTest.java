package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
    private static final String RUN = """
            {"format": 1, "run": {"command": "bench", "code": "Polar(64,32)", "n": 64, "k": 32, "cpu": "Old",
            "vector_bits": 256, "clock_mhz": 2000, "jvm_options": "-Xss1m -XX:UseAVX=2"}, "results": [
            {"decoder": "sc", "ebn0": 2, "channel": "awgn", "batch": 1, "steady": true, "settings": "sc",
            "mean_us": 1, "cpu_us": 1, "fork_us": [0.999, 1, 1.001]},
            {"decoder": "native:lib=./absent.so,name=Mine", "ebn0": 2, "channel": "awgn", "batch": 1, "steady": true,
            "mean_us": 8, "cpu_us": 8, "fork_us": [7.99, 8, 8.01]}]}""";

    @TempDir
    private Path folder;

    @Test
    void givesAVerdictForEachRowAndNamesWhatDiffers() throws IOException {
        Path b = save("b", slower().replace("Old", "New").replace("256", "512").replace("2000", "2020")
                .replace("AVX=2", "AVX=3").replace("absent", "other"));
        JsonNode found = Run.of("compare", save("a", RUN), b, "--format", "json").json();

        assertThat(found.findValuesAsText("verdict")).containsExactly("same", "slower");
        assertThat(found.at("/results/1/ratio").asDouble()).isEqualTo(0.8);
        assertThat(found.at("/results/1/ratio_low").asDouble()).isBetween(0.77, 0.79);
        assertThat(found.at("/run/differences").findValuesAsText("key"))
                .containsExactly("cpu", "vector_bits", "jvm_options");
        assertThat(Run.of("compare", b, save("a", RUN)).out()).startsWith("B against A, in 2 rows: 1 faster, 1 same.")
                .contains("CPU: New against Old", "JVM options: -XX:UseAVX=3 against -XX:UseAVX=2");
    }

    @Test
    void failsOnlyForASureSlowdownBeyondTheShare() throws IOException {
        Path a = save("a", RUN);
        Path saved = folder.resolve("verdicts.csv");
        Run failed = Run.of("compare", a, save("b", slower()), "--fail-slower", "5%", "-o", saved);
        assertThat(failed.status()).isEqualTo(3);
        assertThat(failed.err()).contains("Mine at 2 dB").doesNotContain("sc at");
        assertThat(Files.readAllLines(saved)).hasSize(3);
        assertThat(Run.of("compare", a, save("b", slower()), "--fail-slower", "25%").status()).isZero();

        Run once = Run.of("compare", a, save("b", slower().replaceAll(", \"fork_us[^]]*]", "")), "--fail-slower", "5%");
        assertThat(once.status()).isZero();
        assertThat(once.out()).contains("2 unclear", "--forks 5");
        assertThat(once.err()).contains("may hide such a slowdown");
    }

    @Test
    void stalledTimeDecidesNothing() throws IOException {
        Path stalled = save("b", RUN.replace("\"mean_us\": 8", "\"mean_us\": 80"));
        assertThat(Run.of("compare", save("a", RUN), stalled, "--format", "json").json().findValuesAsText("verdict"))
                .containsOnly("same");
    }

    @Test
    void theFirstReleasesFilesCompareWithTodays() throws IOException {
        Path today = folder.resolve("today.json");
        Run.line("bench -N 32 -K 16 --backend scalar -d scl:L=2 -d sc --ebn0 2 --frames 50 --seconds 2ms --warmup 0 -o",
                today);
        Run run = Run.of("compare", Format1.file("bench.json"), today, "--format", "json");
        assertThat(run.json().findValuesAsText("decoder")).containsExactly("scl:L=2");
        assertThat(run.err()).contains("1 of the 2 rows");
        assertThat(Run.of("compare", Format1.file("bench.json"), Format1.file("bench.csv")).out())
                .contains("2 unclear", "only JSON records the machine");
    }

    @Test
    void refusesWhatCannotBeComparedAndKeepsTheInputs() throws IOException {
        Path a = save("a", RUN);
        Run.of("compare", a, Format1.file("simulate.json")).assertRefused("simulate.json", "no decoders' times");
        Run.of("compare", a, save("b", RUN.replace("32", "40"))).assertRefused("no work in common", "Polar(64,40)");
        Run.of("compare", a, save("b", RUN.replace("7.99", "-1"))).assertRefused("row 2 has no valid time");
        Run.of("compare", a, a, "--fail-slower", "0.05").assertRefused("percentage");
        Run.of("compare", a, a, "-o", a, "--force").assertRefused("also an input");
        assertThat(a).hasContent(RUN);
    }

    private static String slower() {
        return RUN.replace("\": 8,", "\": 10,").replace("7.99, 8, 8.01", "9.99, 10, 10.01");
    }

    private Path save(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name + ".json"), text);
    }
}
