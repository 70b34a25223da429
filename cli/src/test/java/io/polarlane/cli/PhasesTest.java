package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class PhasesTest {
    private static final String BENCH =
            "bench -N 64 -K 32 --ebn0 2 -d scl:L=4 --backend scalar --seconds 0.05 --warmup 0 --frames 64";

    @Test
    void phasesAreShownOnlyWhenAskedFor() throws IOException {
        assertThat(Run.line(BENCH + " --format json").json().at("/results/0").has("phases")).isFalse();
        JsonNode phases = Run.line(BENCH + " --phases --format json").json().at("/results/0/phases");
        assertThat(phases.fieldNames()).toIterable()
                .containsExactly("input", "f_and_g", "thresholds", "selection", "compaction", "output", "other");
        assertThat(Run.line(BENCH + " --phases").out()).contains("f and g", "compaction");
    }
}
