package io.polarlane.cli.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.polarlane.cli.Format1;
import io.polarlane.cli.fuzz.Contract;
import io.polarlane.cli.fuzz.Scratch;
import io.polarlane.cli.fuzz.ValueEdits;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Format;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Shards with odd values, through to their sum in every format, which must open again. */
public final class MergeFuzzer {
    private static final String QAM = "simulate -N 32 -K 10 --crc 6 --backend scalar -d sc -d ascl:L=2 --esn0 5"
            + " --modulation qam16 --threads 1 --errors 4 --shard ";
    private static final List<String> FIRSTS = List.of(Format1.text("shard-0.json"), Format1.text("sc-shard-0.json"),
            Format1.today(QAM + "0/2"));
    private static final List<String> SECONDS = List.of(Format1.text("shard-1.json"), Format1.text("sc-shard-1.json"),
            Format1.today(QAM + "1/2"));

    private MergeFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Path first = Scratch.file("shard-0.json", ValueEdits.apply(FIRSTS, input));
        // The first byte also says whether the other shard changes alike, or stays as it is.
        boolean alike = input.length == 0 || input[0] >= 0;
        Path second = Scratch.file("shard-1.json", ValueEdits.apply(SECONDS, alike ? input : new byte[] {input[0]}));
        Contract.check(() -> {
            Merger merger = new Merger("first", new RunFile().read(first));
            merger.add("second", new RunFile().read(second));
            SavedRun sum = merger.sum();
            Findings results = new SimulationResults(sum, List.of()).all(sum);
            Stream.of(Format.values()).forEach(format -> format.render(results));
            Path saved = Scratch.file("sum.json", Format.JSON.render(results).getBytes(StandardCharsets.UTF_8));
            assertThatCode(() -> assertThat(errors(new RunFile().read(saved))).isEqualTo(errors(sum)))
                    .doesNotThrowAnyException();
        });
    }

    private static List<Long> errors(SavedRun run) {
        return run.points().stream().flatMap(point -> point.scores().stream())
                .map(score -> score.counts().frameErrors()).toList();
    }

    public static List<byte[]> seeds() {
        return ValueEdits.seeds(FIRSTS);
    }
}
