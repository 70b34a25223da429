package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesignSearchTest {
    private static final String SMALL = "design -N 16 -K 8 -d scl:L=2 --backend scalar --candidates 16";

    @Test
    void theExportedWinnerGivesItsConfirmedErrorsInSimulate(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("best.args");
        JsonNode winner = Run.line(SMALL + " --ebn0 2 --crc 0x1/1 --poly 13 --format json --export", file).json()
                .at("/results/0");
        assertThat(winner.get("code_spec").asText()).contains("crc=0x1/1", "poly=13");
        assertThat(winner.get("rcu").asDouble()).isBetween(0.01, 0.5);
        JsonNode again = Run.line("simulate -d scl:L=2 --backend scalar --ebn0 2 --errors 1000 --format json",
                "@" + file).json().at("/results/0");
        assertThat(again.get("fer")).isEqualTo(winner.get("fer"));
        Run.line(SMALL + " --ebn0 2 --export", file).assertRefused("exists", "--force");
    }

    @Test
    void aSearchNeedsOnePointAndOneDecoder() {
        Run.line(SMALL).assertRefused("--ebn0 or --target-fer");
        Run.line(SMALL + " --ebn0 2 --target-fer 0.1").assertRefused("--ebn0 or --target-fer");
        Run.line(SMALL + " --ebn0 2 -d sc").assertRefused("-d once");
        Run.line("design -N 2048 -K 1024 --ebn0 2").assertRefused("up to 1024");
    }
}
