package io.polarlane.cli;

import static io.polarlane.cli.Saved.SIMULATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SaveErrorsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"errors.f32, --ebn0 1", "errors.npy, --ebn0 1 --shard 1/2", "errors.txt, --channel bec:0.4"})
    void decodeLosesTheSameFrames(String name, String options) throws IOException {
        Path llrs = folder.resolve(name);
        var row = Run.line(SIMULATE + options + " --frames 300 --format json --save-errors", llrs).json()
                .at("/results/0");

        List<String> decoded = Run.line("decode -N 32 -K 16 -d scl:L=2", llrs).out().lines().toList();
        List<String> sent = Files.readAllLines(folder.resolve("errors.sent.txt"));
        List<String> index = Files.readAllLines(folder.resolve("errors.index.csv"));
        assertThat(IntStream.range(0, sent.size()).filter(i -> !sent.get(i).equals(decoded.get(i)))
                .mapToObj(i -> index.get(i + 1).split(",")[3]))
                .isNotEmpty().hasSize(row.get("frame_errors").asInt())
                .isEqualTo(row.get("error_frames").valueStream().map(Object::toString).toList());
    }

    @Test
    void aResumedRunKeepsTheFramesOfOneThatNeverStopped() throws IOException {
        Path whole = folder.resolve("whole.f32");
        Path parts = folder.resolve("parts.f32");
        String line = SIMULATE + "--ebn0 1,2 --max-saved 40 --frames ";
        Run.line(line + "900 --save-errors", whole);
        for (String frames : List.of("70", "900")) {
            Run.line(line + frames + " --resume --save-errors", parts, "-o", folder.resolve("run.json"));
        }

        assertThat(parts).hasSize(2 * 40 * 32 * Float.BYTES).hasSameBinaryContentAs(whole);
        Run.line(line + "900 --save-errors", whole).assertRefused("--force");
    }

    @Test
    void pointsThatDecodeCannotReplayTogetherGetAFileEach() {
        Run.line(SIMULATE + "--profile ga:sweep --ebn0 1,1.5 --frames 50 --save-errors", folder.resolve("e.f32"));

        assertThat(folder.toFile().list()).contains("e-1dB.f32", "e-1.5dB.f32");
    }

    @Test
    void aFormatThatRoundsIsRefused() {
        Run.line(SIMULATE + "--ebn0 1 --save-errors", folder.resolve("e.i8")).assertRefused(".f32");
    }
}
