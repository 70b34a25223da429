package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConstructCommandTest {
    @Test
    void jsonHoldsTheChannelsLimitsAndEveryBitChannel() throws IOException {
        JsonNode json = new ObjectMapper().readTree(
                Run.of("construct", "--code", "pac", "-N", 128, "-K", 64, "--ebn0", 2, "--format", "json").out());
        assertThat(json.at("/run/profile").asText()).isEqualTo("000101170117177F0117177F177F7FFF");
        assertThat(json.at("/run/normal_approximation").asDouble()).isCloseTo(6.895e-3, withinPercentage(0.1));
        assertThat(json.get("results")).hasSize(128).allMatch(
                row -> row.get("cutoff_rate").asDouble() <= row.get("capacity").asDouble());
        assertThat(json.at("/results/127/rank").asInt(-1)).isZero();
    }

    @Test
    void theChannelDefaultsToTheDesignPoint() {
        assertThat(Run.of("construct", "-N", 16, "-K", 8, "--profile", "ga:-1.5").out()).contains("AWGN at -1.5 dB");
    }

    @Test
    void anExportReplacesAFileOnlyWhenForced(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("mine"), "mine");
        assertThat(Run.of("construct", "-N", 8, "-K", 4, "--export", "mask", "-o", file).status()).isEqualTo(2);
        assertThat(file).hasContent("mine");
        Run.of("construct", "-N", 8, "-K", 4, "--export", "mask", "-o", file, "--force");
        assertThat(file).hasContent("00010111");
    }
}
