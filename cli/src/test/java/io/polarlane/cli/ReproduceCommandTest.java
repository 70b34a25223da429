package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.polarlane.cli.reproduce.Exhibit;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceCommandTest {
    @TempDir
    Path folder;

    private JsonNode rows(String name) throws IOException {
        return new ObjectMapper().readTree(folder.resolve(name + ".json").toFile()).get("results");
    }

    @Test
    void everyExhibitIsPrintedAndSaved() {
        Run run = Run.of("reproduce", "--frames", 4, "-o", folder);
        assertThat(run.status()).as(run.err()).isZero();
        for (Exhibit exhibit : Exhibit.values()) {
            assertThat(run.out()).contains("== " + exhibit + " ==");
            assertThat(folder.resolve(exhibit + ".csv")).isNotEmptyFile();
        }
        assertThat(folder.toFile().list((_, name) -> name.endsWith(".svg"))).hasSize(10);
    }

    @Test
    void theWorkedExampleAndTheCutoffRatesAgreeWithThePaper() throws IOException {
        Run.of("reproduce", "stack-example", "noiseless", "--frames", 1, "-o", folder);
        assertThat(rows("stack-example")).hasSize(19).allSatisfy(row -> assertThat(row.get("metric").asDouble())
                .isCloseTo(row.get("paper_metric").asDouble(), within(0.0201)));
        assertThat(rows("noiseless")).filteredOn(row -> row.hasNonNull("paper_cutoff_rate")).hasSize(54)
                .allSatisfy(row -> assertThat(row.get("cutoff_rate").asDouble())
                        .isCloseTo(row.get("paper_cutoff_rate").asDouble(), within(0.006)));
    }

    @Test
    void resultsDependOnTheSeedAndNotOnTheThreads() {
        String one = Run.of("reproduce", "pac-list", "--frames", 8, "--threads", 1, "-o", folder).out();
        assertThat(Run.of("reproduce", "pac-list", "--frames", 8, "--threads", 3, "-o", folder).out()).isEqualTo(one);
        assertThat(Run.of("reproduce", "pac-list", "--frames", 8, "--seed", 2, "-o", folder).out()).isNotEqualTo(one);
    }

    @Test
    void anUnknownNameIsRefusedBeforeAnyWork() {
        Run run = Run.of("reproduce", "stack", "figure5", "-o", folder.resolve("new"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("figure5", "polar-list");
        assertThat(folder).isEmptyDirectory();
    }
}
