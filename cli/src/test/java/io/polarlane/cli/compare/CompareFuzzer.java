package io.polarlane.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.cli.Format1;
import io.polarlane.cli.fuzz.Contract;
import io.polarlane.cli.fuzz.ValueEdits;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.results.Format;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Saved runs of {@code bench} with odd values, each against a sound one. */
public final class CompareFuzzer {
    private static final List<String> FILES = List.of(Format1.text("bench.json"), Format1.text("bench.csv"),
            Format1.text("bench.json").replace("\"mbps\"", "\"cpu_us\": 5, \"fork_us\": [ 4, 5, 6 ], \"mbps\""));

    private CompareFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Contract.check(() -> {
            SavedBench edited =
                    SavedBench.ofText("b", new String(ValueEdits.apply(FILES, input), StandardCharsets.UTF_8));
            Findings results = new Comparison(SavedBench.ofText("a", FILES.getLast()), edited).results(List.of());
            assertThat(Format.TABLE.render(results)).contains("verdict").doesNotContain("NaN", "\033");
        });
    }

    public static List<byte[]> seeds() {
        return ValueEdits.seeds(FILES);
    }
}
