package io.polarlane.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.Generator;
import io.polarlane.bench.Modem;
import io.polarlane.bench.Scorer;
import io.polarlane.cli.options.CodeOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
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
        "--code nr-dci -E 108 -K 40 --rnti 0x4601", "--code nr-bch",
        "--code linear:N=7,reversed=true,generator=D0.68.34.1A",
        "--code polar:N=6,K=2,profile=hex:06,shortened=7,punctured=0"})
    void everyKindOfCodeSurvivesTheJourney(String options) throws Exception {
        CodeOptions code = parse(options.split(" "));
        Experiment original = experiment(code);
        assertSameCounts(sent(new Recipe(original, null)).experiment(), original);
    }

    @Test
    void aProfilesFileIsNotNeededAgain(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("data.hex"), "0355\n");
        CodeOptions code = parse("-N", "16", "-K", "6", "--profile", file.toString());
        Experiment original = experiment(code);
        Files.delete(file);
        assertSameCounts(sent(new Recipe(original, null)).experiment(), original);
    }

    @Test
    void theModemAndTheGeneratorSurviveToo() throws Exception {
        Modem modem = Modem.of("qam64").withDemapper("max-log").withInterleaver("none");
        Experiment original = new Experiment(Code.polar(64, 32).build(),
                new Channel(Channel.Kind.RAYLEIGH, 9, modem, Generator.BOX_MULLER), 7, DECODERS);

        assertThat(sent(new Recipe(original, null)).experiment()).isEqualTo(original);
    }

    @Test
    void aCodeThatComesOutDifferentlyIsRefused() throws Exception {
        Recipe recipe = new Recipe(experiment(parse("--code", "pac", "-N", "32", "-K", "16")), null);

        assertThatIllegalStateException().isThrownBy(sent(recipe, "poly=3211", "poly=3311")::experiment)
                .withMessageContaining("same build");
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
        return sent(recipe, "", "");
    }

    /** With some of its text changed on the way. */
    private static Recipe sent(Recipe recipe, String old, String changed) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(recipe);
        }
        byte[] arrived = bytes.toString(StandardCharsets.ISO_8859_1).replace(old, changed)
                .getBytes(StandardCharsets.ISO_8859_1);
        return (Recipe) new ObjectInputStream(new ByteArrayInputStream(arrived)).readObject();
    }
}
