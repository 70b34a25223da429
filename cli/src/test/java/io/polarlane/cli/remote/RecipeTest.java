package io.polarlane.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.polarlane.DecoderOptions;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.Scorer;
import io.polarlane.cli.options.CodeOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class RecipeTest {
    private static final List<DecoderOptions> DECODERS = List.of(DecoderOptions.parse("scl:L=2,backend=scalar"),
            DecoderOptions.parse("pscl:L=4,mt=-3.25nats,backend=scalar"));

    @ParameterizedTest
    @ValueSource(strings = {"-N 2 -K 1", "-N 64 -K 20 --profile ga:sweep --crc 6", "-N 16 -K 8 --profile mc:2",
        "-N 100 -K 30 --rate-matching puncture", "-N 100 -K 70 --systematic --bit-reversed",
        "--code pac -N 48 -K 20 --poly 133 --profile ga:2", "--code nr-uci -E 100 -K 15",
        "--code nr-dci -E 108 -K 40 --rnti 0x4601", "--code nr-bch"})
    void everyKindOfCodeSurvivesTheJourney(String options) throws Exception {
        CodeOptions code = parse(options.split(" "));
        Experiment original = experiment(code);
        assertSameCounts(sent(new Recipe(original, code, null)).experiment(), original);
    }

    @Test
    void aProfilesFileIsNotNeededAgain(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("data.hex"), "0355\n");
        CodeOptions code = parse("-N", "16", "-K", "6", "--profile", file.toString());
        Experiment original = experiment(code);
        Files.delete(file);
        assertSameCounts(sent(new Recipe(original, code, null)).experiment(), original);
    }

    @Test
    void aCodeThatComesOutDifferentlyIsRefused() {
        Recipe recipe = new Recipe(experiment(parse("--code", "pac", "-N", "32", "-K", "16")),
                parse("--code", "pac", "-N", "32", "-K", "16", "--poly", "133"), null);
        assertThatIllegalStateException().isThrownBy(recipe::experiment).withMessageContaining("same build");
    }

    private static void assertSameCounts(Experiment copy, Experiment original) {
        assertThat(new Scorer(copy).score(0, 50)).usingRecursiveFieldByFieldElementComparatorIgnoringFields(
                "decodeNanos").isEqualTo(new Scorer(original).score(0, 50));
    }

    private static CodeOptions parse(String... options) {
        return CommandLine.populateCommand(new CodeOptions(), options);
    }

    private static Experiment experiment(CodeOptions code) {
        return new Experiment(code.code(1.0), Channel.awgn(1), 7, DECODERS);
    }

    private static Recipe sent(Recipe recipe) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(recipe);
        }
        return (Recipe) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
}
