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
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergeCommandTest {
    private static final String RUN = "--ebn0 1,2 --frames 1001 ";

    @TempDir
    private Path folder;

    @Test
    void mergedShardsEqualAPlainRunAlsoAfterTheyAreExtended() throws IOException {
        Path merged = folder.resolve("all.json");
        for (String options : new String[] {RUN, "--ebn0 1,2,3 --frames 1502 "}) {
            Run run = Run.of("merge", shard(options, 2, 3), shard(options, 0, 3), shard(options, 1, 3),
                    "-o", merged, "--force");

            assertThat(run.out()).contains("3 of 3", "95% interval");
            assertThat(counts(merged)).isEqualTo(plain(options.strip()));
        }
        assertThat(Saved.json(merged).at("/run/arguments").toString()).contains("1502").doesNotContain("shard");
    }

    @Test
    void shardsShareTheErrorsAndDecodeDifferentFrames() throws IOException {
        String options = "--ebn0 3 --errors 200 ";
        Path first = shard(options, 0, 2);
        Path second = shard(options, 1, 2);
        Path merged = folder.resolve("all.json");
        Run.of("merge", first, second, "-o", merged);

        assertThat(counts(first)).isEqualTo(plain("--ebn0 3 --errors 100")).isNotEqualTo(counts(second));
        assertThat(counts(merged).getFirst().get("frame_errors").asInt()).isBetween(200, 230);
        Run.line(SIMULATE + "--ebn0 3 --errors 300 --resume -o", merged).assertRefused("resume the shards");
    }

    @Test
    void missingAndUnfinishedShardsAreNamed() throws IOException {
        Path first = shard(RUN, 0, 6);
        Path cut = shard(RUN, 4, 6);
        Files.writeString(cut, Files.readString(cut).replace("\"frames\": 167", "\"frames\": 160"));

        Run.of("merge", first, cut).assertRefused("missing shards (of 6): 1-3,5", "unfinished shards (of 6): 4");
        JsonNode partial = Run.of("merge", first, cut, "--partial", "--format", "json").json();
        assertThat(partial.at("/run/missing_shards")).hasToString("[1,2,3,5]");
        assertThat(partial.at("/results/0/frames").asInt()).isEqualTo(327);
        assertThat(partial.findValuesAsText("complete")).containsOnly("false");
    }

    @Test
    void shardsThatOverlapOrDoNotBelongTogetherAreRefused() {
        Path first = shard(RUN, 0, 2);

        Run.of("merge", first, first).assertRefused("overlap", "0/2");
        Run.of("merge", first, shard(RUN, 1, 3)).assertRefused("overlap", "number of shards (2 against 3)");
        Run.of("merge", first, other("--frames 900 --shard 1/2")).assertRefused("overlap", "--frames");
        Run.of("merge", first, other("--seed 5 --shard 1/2")).assertRefused("seed (1 against 5)");
        Run.of("merge", first, other("--ebn0 1 --shard 1/2")).assertRefused("points");
        Run.of("merge", first, other("--seed 1")).assertRefused("a whole run");
        Run.of("merge", first, "--partial", "--force", "-o", first).assertRefused("both read and written");
    }

    @ParameterizedTest
    @ValueSource(strings = {"native:lib=./absent.so", "osd:order=3", "my decoder", "pscl:L=2,mt=file:absent.txt"})
    void aSpecThatNamesCodeOrAFileStaysText(String spec) throws IOException {
        List<Path> shards = List.of(shard(RUN, 0, 2), shard(RUN, 1, 2));
        for (Path shard : shards) {
            Files.writeString(shard, Files.readString(shard).replaceAll("\"pscl:[^\"]*", "\"" + spec));
        }
        JsonNode row = Run.of("merge", shards.getFirst(), shards.getLast(), "--format", "json").json().at("/results/1");
        assertThat(row.get("settings").asText()).isEqualTo(spec);
        assertThat(row.get("frames").asInt()).isEqualTo(1001);
    }

    @Test
    void hugeTotalsDoNotWrapAround() throws IOException {
        Path first = shard("--ebn0 1 --errors 2 ", 0, 2);
        Path second = shard("--ebn0 1 --errors 2 ", 1, 2);

        setEverywhere("decode_seconds", "9e9", first, second);
        assertThat(Run.of("merge", first, second, "--format", "json").json().at("/results/0/decode_seconds").asDouble())
                .isEqualTo(Long.MAX_VALUE / 1e9);
        setEverywhere("seconds", "1e308", first, second);
        Run.of("merge", first, second).assertRefused("more frames or seconds than a run can have");
    }

    @Test
    void anImpossibleShardIsRefused() {
        Run.line(SIMULATE + RUN + "--shard 4/4").assertRefused("0/4 to 3/4");
        Run.line(SIMULATE + RUN + "--shard 1").assertRefused("I/N");
        Run.line(SIMULATE + RUN + "--shard 0/2000").assertRefused("1001 frames");
    }

    private Path shard(String options, int index, int count) {
        return simulate(options + "--resume --shard " + index + "/" + count,
                folder.resolve(index + "-of-" + count + ".json"));
    }

    private static void setEverywhere(String key, String value, Path... files) throws IOException {
        for (Path file : files) {
            Files.writeString(file, Files.readString(file).replaceAll("(\"" + key + "\": )[^,\n]*", "$1" + value));
        }
    }

    private Path other(String options) {
        return simulate(RUN + "--force " + options, folder.resolve("other.json"));
    }
}
