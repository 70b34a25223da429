package io.polarlane.cli;

import static io.polarlane.cli.Saved.SIMULATE;
import static io.polarlane.cli.Saved.counts;
import static io.polarlane.cli.Saved.plain;
import static io.polarlane.cli.Saved.simulate;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs that end badly, each in a JVM of its own. Their limits are out of reach, so none can finish first. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
@Tag("slow")
class InterruptedRunTest {
    /** A shell's background jobs inherit an ignored SIGINT, and a JVM leaves it so. */
    private static final List<String> WITH_SIGINT = List.of("env", "--default-signal=INT");

    @TempDir
    private Path folder;
    private Process child;

    @AfterEach
    void endChild() throws InterruptedException {
        child.destroyForcibly().waitFor();
    }

    @Test
    void aRunKilledAndResumedEqualsAPlainRunAndMergedShards() throws Exception {
        Path file = folder.resolve("run.json");
        start(List.of(), "--ebn0 2 --frames 1e15 -o", file);
        while (!Files.exists(file)) {
            pause();
        }
        assertThat(child.destroyForcibly().waitFor()).isEqualTo(128 + 9);
        JsonNode row = Saved.json(file).at("/results/0");
        assertThat(row.get("complete").asBoolean()).isFalse();
        String options = "--ebn0 2 --frames " + (row.get("frames").asLong() + 1001);

        simulate(options + " --resume", file);
        Path merged = folder.resolve("merged.json");
        Run.of("merge", simulate(options + " --shard 0/2", folder.resolve("0.json")),
                simulate(options + " --shard 1/2", folder.resolve("1.json")), "-o", merged);

        assertThat(counts(file)).isEqualTo(plain(options)).isEqualTo(counts(merged));
    }

    @Test
    void ctrlCSavesAndTheRunGoesOnToTheSameErrors() throws Exception {
        Path file = folder.resolve("run.json");
        // No frame is lost at 20 dB, so that point goes on for ever.
        start(WITH_SIGINT, "--ebn0 1,20 --errors 50 --max-frames 1e15 -o", file);
        while (!log().contains("scl:L=2")) {
            pause();
        }
        new ProcessBuilder("sh", "-c", "kill -INT " + child.pid()).start().waitFor();

        assertThat(child.waitFor()).isEqualTo(128 + 2);
        assertThat(log()).contains("interrupted", "--resume");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("run.json", "log");
        assertThat(counts(file).subList(0, 2)).isEqualTo(plain("--ebn0 1 --errors 50"));
        simulate("--ebn0 1 --errors 90 --resume", file);
        assertThat(counts(file).subList(0, 2)).isEqualTo(plain("--ebn0 1 --errors 90"));
    }

    @Test
    void aFailedSaveStopsTheRunAndKeepsTheLastGoodFile() throws Exception {
        Path file = simulate("--ebn0 1,2,3,4,5,6,7,8 --frames 10", folder.resolve("run.json"));
        String good = Files.readString(file);
        // Like a full disk, a limit on a file's size fails the write halfway. The log stays below it.
        start(List.of("prlimit", "--fsize=8000"), "--ebn0 1 --frames 1e15 --resume -o", file);

        assertThat(child.waitFor()).isEqualTo(1);
        assertThat(log()).contains("cannot write " + file, "free some space", "unfinished").doesNotContain("\tat ");
        assertThat(file).hasContent(good);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("run.json", "log");
    }

    private void start(List<String> wrapper, String options, Path file) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:-UsePerfData",
                "-XX:TieredStopAtLevel=1", "--add-modules", "jdk.incubator.vector",
                "-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of((SIMULATE + "--threads 1 " + options).split(" ")));
        command.add(file.toString());
        child = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(folder.resolve("log").toFile())
                .start();
    }

    private void pause() throws IOException, InterruptedException {
        assertThat(child.isAlive()).as(log()).isTrue();
        Thread.sleep(20);
    }

    private String log() throws IOException {
        return Files.readString(folder.resolve("log"));
    }
}
