package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThresholdFileTest {
    @TempDir
    Path folder;

    @Test
    void aSavedRunKnowsTheValuesAndNeedsNoFile() throws IOException {
        List<String> values = new SplittableRandom(1).doubles(2048, -9, -1).mapToObj(Double::toString).toList();
        Path file = Files.write(folder.resolve("Mt.txt"), values);
        Run first = simulate(file, "--shard 0/2 -o", "0.json");
        assertThat(first.out().lines()).as(first.err()).isNotEmpty().allMatch(line -> line.length() < 300);
        assertThat(Saved.json(folder.resolve("0.json")).at("/results/0/settings").asText())
                .contains(String.join("/", values));
        simulate(file, "--shard 1/2 -o", "1.json");
        simulate(file, "-o", "whole.csv");
        assertThat(simulate(file, "--shard 0/2 --resume -o", "0.json").status()).isZero();

        Files.write(file, values.reversed());
        simulate(file, "--shard 0/2 --resume -o", "0.json").assertRefused("differs", "decoder 1");
        simulate(file, "--shard 1/2 -o", "other.json");

        Files.delete(file);
        Run.of("merge", folder.resolve("0.json"), folder.resolve("other.json")).assertRefused("do not belong");
        assertThat(Run.of("merge", folder.resolve("0.json"), folder.resolve("1.json"), "--format", "json").json()
                .at("/results/0/frames").asInt()).isEqualTo(128);
        Run report = Run.of("report", folder.resolve("whole.csv"), "-o", folder.resolve("page.html"));
        assertThat(report.status()).as(report.err()).isZero();
    }

    private Run simulate(Path file, String options, String output) {
        return Run.line("simulate -N 2048 -K 1024 --ebn0 1 --frames 128 --backend scalar " + options,
                folder.resolve(output), "-d", "pscl:L=2,mt=file:" + file);
    }
}
