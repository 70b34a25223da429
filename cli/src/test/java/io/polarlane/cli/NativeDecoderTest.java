package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands with {@code -d native}. */
class NativeDecoderTest {
    private static final String SIMULATE = "simulate -N 16 -K 8 --ebn0 2 --frames 200 -d sc:backend=scalar -d";
    private static final String BENCH = "bench -N 10 -K 5 --ebn0 2 --frames 30 --seconds 0.01 --warmup 0 --format json";

    @TempDir
    private static Path folder;
    private static String probe;

    @BeforeAll
    static void buildTheProbe() throws InterruptedException {
        probe = build("probe.so", "-DFLIP=0");
    }

    private static String build(String file, String flag) throws InterruptedException {
        try {
            assertThat(new ProcessBuilder("cc", "-shared", "-fPIC", flag, "-I../embed/src/main/c",
                    "../embed/src/test/c/probe_plugin.c", "-o", folder.resolve(file).toString()).start().waitFor())
                    .isZero();
        } catch (IOException e) {
            System.out.println("SKIPPED the tests of -d native, since they need a C compiler named cc");
            abort(e.getMessage());
        }
        return "native:lib=" + folder.resolve(file);
    }

    @Test
    void decodeWritesItsBits() {
        Run run = Run.withInput("-1 1 -1 -1 1 1 1 1\n".getBytes(StandardCharsets.UTF_8), "decode", "-N", 8, "-K", 4,
                "--input-format", "text", "-d", probe, "-");
        assertThat(run.out()).as(run.err()).isEqualTo("1011\n");
    }

    @Test
    void aRunKeepsItsNameAndResumesOnlyWithTheSameBuild() throws IOException, InterruptedException {
        String spec = build("resumed.so", "-DFLIP=0") + ",name=My SC";
        Path file = folder.resolve("resumed.json");
        assertThat(Run.line(SIMULATE, spec, "-o", file).out()).contains(" My SC ");
        String longer = SIMULATE.replace("200", "300");
        Run resumed = Run.line(longer, spec, "--resume", "-o", file);
        assertThat(resumed.status()).as(resumed.err()).isZero();
        String saved = Files.readString(file);
        assertThat(saved).containsPattern("\"decoder\" ?: \"My SC\"").containsPattern("\"frames\" ?: 300")
                .containsPattern("name=My SC,sha256=[0-9a-f]{64}");

        build("resumed.so", "-DFLIP=1");
        Run.line(SIMULATE.replace("200", "400"), spec, "--resume", "-o", file).assertRefused("sha256");
        assertThat(file).hasContent(saved);
    }

    @Test
    void aResultFileLoadsNoLibrary() throws IOException {
        Path log = folder.resolve("opened.log");
        String spec = probe + ",name=mine,options=log:" + log;
        Path[] shards = {folder.resolve("0.json"), folder.resolve("1.json")};
        for (int i = 0; i < shards.length; i++) {
            assertThat(Run.line(SIMULATE, spec, "--shard", i + "/2", "-o", shards[i]).status()).isZero();
        }
        Path timed = folder.resolve("timed.json");
        assertThat(Run.line(BENCH, "-d", spec, "-o", timed).status()).isZero();
        long opened = opens(log);
        assertThat(opened).isPositive();

        JsonNode merged = Run.of("merge", shards[0], shards[1], "--format", "json").json().at("/results/1");
        assertThat(merged.get("decoder").asText()).isEqualTo("mine");
        assertThat(merged.get("frames").asInt()).isEqualTo(200);
        assertThat(Run.of("report", shards[0], "-o", folder.resolve("page.html")).status()).isZero();
        assertThat(Run.of("compare", timed, timed).out()).contains("mine");
        // The file's settings name the library, and the command does not.
        Files.writeString(shards[0], Files.readString(shards[0]).replace('"' + spec + '"', "\"sc\"")
                .replace("\"mine\"", "\"sc\""));
        Run.line(SIMULATE, "sc", "--shard", "0/2", "--resume", "-o", shards[0]).assertRefused("cannot resume");
        assertThat(opens(log)).isEqualTo(opened);
    }

    private static long opens(Path log) throws IOException {
        return Files.readAllLines(log).stream().filter(line -> line.startsWith("open")).count();
    }

    @Test
    void benchGivesItTheTypeThatWasAskedFor() throws IOException, InterruptedException {
        for (String type : new String[] {"f32", "i16", "i8"}) {
            JsonNode row = Run.line(BENCH, "--llr-type", type, "--batch", 3, "-d", probe + ",name=mine").json()
                    .at("/results/0");
            assertThat(row.get("decoder").asText()).isEqualTo("mine");
            assertThat(row.get("settings").asText()).contains("sha256=");
        }
        Run.line(BENCH, "--llr-type", "i8", "-d", build("floats.so", "-DFLOATS_ONLY"))
                .assertRefused("floats.so does not export polarlane_plugin_decode_i8");
    }

    @Test
    void anErrorCodeOrASharedNameStopsTheRun() {
        Run failed = Run.line(SIMULATE, probe + ",options=fail:3");
        assertThat(failed.status()).isEqualTo(2);
        assertThat(failed.err()).contains("probe.so returned the error code 3");
        Run.line(SIMULATE, probe + ",name=a", "-d", probe + ",name=a,options=empty").assertRefused("one name");
    }
}
