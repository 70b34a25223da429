package io.polarlane.cli;

import static io.polarlane.cli.Saved.SIMULATE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What version 0.1.0 stored opens whole in every command that reads it. */
class StoredFilesTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = """
            simulate.json,    simulate.json,    fer fer_low fer_high ber extra_errors spared_errors sorts fg_ops
            simulate.csv,     simulate.json,    fer fer_low fer_high ber extra_errors spared_errors sorts fg_ops
            shard-1.json,     shard-1.json,     fer
            merged.json,      simulate.json,    fer ber sorts
            interrupted.json, interrupted.json, fer
            sweep.json,       sweep.json,       fer
            bec.json,         bec.json,         fer
            noise.json,       noise.json,       fer
            bench.json,       bench.json,       fer mbps speedup p50_us p99_us p999_us max_us
            bench.csv,        bench.json,       fer sorts
            trace-scl_L2.txt trace-pscl_L2_gap1nats.txt, simulate.json, fer fer_low fer_high
            """)
    void reportShowsEveryRow(String files, String truth, String keys) throws IOException {
        List<Object> report = new ArrayList<>(List.of("report", "-o", folder.resolve("rows.csv")));
        Stream.of(files.split(" ")).map(Format1::file).forEach(report::add);
        assertThat(Run.of(report.toArray()).status()).isZero();

        List<String> compared = List.of(("frames frame_errors " + keys).split(" "));
        List<CSVRecord> rows = CSVFormat.DEFAULT.builder().setHeader().get()
                .parse(new StringReader(Files.readString(folder.resolve("rows.csv")))).getRecords();
        assertThat(rows.stream().map(row -> compared.stream().map(row::get).map(Double::valueOf).toList()))
                .containsExactlyInAnyOrderElementsOf(Saved.json(Format1.file(truth)).get("results").valueStream()
                        .map(row -> compared.stream().map(key -> row.get(key).asDouble()).toList()).toList());
    }

    @Test
    void reportDrawsTheStoredHistograms() {
        Run run = Run.line("report --chart latency -o -", Format1.file("bench.json"));

        assertThat(run.out()).contains("Latency by percentile", "<svg", "90%");
    }

    @Test
    void theIntervalLogOpensInHdrHistogram() throws IOException {
        long frames = 0;
        try (HistogramLogReader log = new HistogramLogReader(Format1.file("bench.hlog").toFile())) {
            while (log.nextIntervalHistogram() instanceof Histogram interval) {
                frames += interval.getTotalCount();
            }
        }
        assertThat(frames).isEqualTo(Saved.json(Format1.file("bench.json")).findValues("timed_frames").stream()
                .mapToLong(JsonNode::asLong).sum());
    }

    @Test
    void theShardsMergeAsTheyDid() throws IOException {
        JsonNode sum = Run.line("merge --format json", Format1.file("shard-0.json"), Format1.file("shard-1.json"))
                .json();
        JsonNode stored = Saved.json(Format1.file("merged.json")).get("results");
        List<String> keys = stored.get(0).propertyStream().map(Map.Entry::getKey).toList();

        assertThat(sum.get("results").valueStream().<JsonNode>map(row -> ((ObjectNode) row).retain(keys)))
                .containsExactlyElementsOf(stored);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            interrupted.json | --ebn0 0,5,3 --errors 100
            merged.json      | --ebn0 1,2 --frames 500
            shard-1.json     | --ebn0 1,2,3 --frames 200 --shard 1/2
            sweep.json       | --ebn0 1,2 --frames 500 --profile ga:sweep
            bec.json         | --channel bec:0.3,0.4 --frames 500
            noise.json       | --crc 6 --noise-only --frames 500
            """)
    @Tag("slow")
    void aResumedRunHasTheCountsOfOneThatNeverStopped(String name, String options) throws IOException {
        Path file = copy(name);

        assertThat(Run.line(SIMULATE + options + " --resume -o", file).err()).contains("resuming");
        assertThat(Saved.withoutMlErrors(Saved.counts(file))).isEqualTo(Saved.withoutMlErrors(Saved.plain(options)));
    }

    @Test
    void aCsvIsResumedFromTheStateBesideIt() throws IOException {
        Path state = copy("simulate.csv.json");

        Saved.simulate("--ebn0 1,2 --frames 500 --resume", copy("simulate.csv"));

        assertThat(Saved.withoutMlErrors(Saved.counts(state)))
                .isEqualTo(Saved.withoutMlErrors(Saved.plain("--ebn0 1,2 --frames 500")));
    }

    @Test
    void theSavedIndicesGiveTheSameWrongFramesAgain() throws IOException {
        Saved.simulate("--ebn0 1,2 --frames 200 --resume --max-saved 3 --save-errors " + folder.resolve("errors.f32"),
                copy("simulate.json"));

        for (String name : List.of("errors.f32", "errors.sent.txt", "errors.index.csv")) {
            assertThat(folder.resolve(name)).hasSameBinaryContentAs(Format1.file(name));
        }
    }

    @Test
    void decodeLosesTheWrongFramesAgain() {
        List<String> decoded = Run.line("decode -N 32 -K 16 -d scl:L=2", Format1.file("errors.f32")).out().lines()
                .toList();
        List<String> sent = Format1.text("errors.sent.txt").lines().toList();

        assertThat(IntStream.range(0, sent.size()).mapToObj(i -> !decoded.get(i).equals(sent.get(i))))
                .containsExactlyElementsOf(Format1.text("errors.index.csv").lines().skip(1)
                        .map(line -> line.matches(".*[,\"]scl:L=2.*")).toList()).contains(true, false);
    }

    private Path copy(String name) throws IOException {
        return Files.copy(Format1.file(name), folder.resolve(name));
    }
}
