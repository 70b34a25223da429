package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.polarlane.spi.DecoderFamily;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plug-ins as users build them: in jars, whose classes are nowhere else. */
class PluginsTest {
    private static final String FAULTY = """
        import io.polarlane.spi.*;

        public class Faulty implements CodewordDecoder.Family {
            private int frames;

            public String name() { return "late"; }

            public String summary() { return "Throws after some frames"; }

            public CodewordDecoder open(Setup setup) {
                return batch -> {
                    if ((frames += batch.frames()) > 1000) {
                        throw new IllegalStateException("worn out");
                    }
                };
            }

            public static class Usurper extends Faulty {
                public String name() { return "scl"; }
            }
        }
        """;

    /** A loaded jar stays in use for as long as the JVM runs, so it cannot lie in a temporary folder. */
    private static final Path JARS = Path.of("target/plugins").toAbsolutePath();

    private static Path osd;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile() throws IOException {
        Files.createDirectories(JARS);
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", JARS.resolve("classes").toString(), "-cp",
                System.getProperty("java.class.path"),
                Files.writeString(JARS.resolve("Faulty.java"), FAULTY).toString()));
        try (Stream<Path> sources = Files.list(Path.of("../examples/osd/src/main/java/io/polarlane/example/osd"))) {
            sources.map(Path::toString).forEach(arguments::add);
        }
        run("javac", arguments.toArray(String[]::new));
        osd = jar("my osd.jar", "io.polarlane.example.osd.Osd");
    }

    private static Path jar(String name, String provider) throws IOException {
        Path services = Files.createDirectories(JARS.resolve("classes/META-INF/services"));
        Files.writeString(services.resolve(DecoderFamily.class.getName()), provider);
        run("jar", "cf", JARS.resolve(name).toString(), "-C", JARS.resolve("classes").toString(), ".");
        return JARS.resolve(name);
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments)).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--code pac -N 32 -K 16 --ebn0 1", "-N 28 -K 8 --crc 6 --ebn0 2",
        "--code nr-uci -E 40 -K 12 --ebn0 2"})
    void orderedStatisticsDoNoWorseThanAList(String code) throws IOException {
        JsonNode rows = Run.line("simulate " + code + " -d scl:L=32 -d osd:order=4 --backend scalar --frames 500"
                + " --format json --plugin", osd).json().get("results");
        long errors = rows.get(0).get("frame_errors").asLong();
        assertThat(errors).isGreaterThan(20);
        assertThat(rows.get(1).get("frame_errors").asLong()).isBetween(errors / 2, errors * 11 / 10);
        assertThat(rows.get(1).get("osd_tests").asDouble()).isGreaterThan(1);
    }

    @Test
    void theOptionMayStandAnywhere() throws IOException {
        Path file = Files.writeString(folder.resolve("mine.args"), "--plugin \"" + osd + "\"\n");
        assertThat(Run.of("--plugin", osd, "info", "--decoders").out()).contains("osd: Ordered-statistics", "order");
        assertThat(Run.of("--plugin=" + osd, "help", "decode").out()).containsIgnoringWhitespaces("osd:order=2");
        Path missing = folder.resolve("missing.jar");
        Run.of("@" + file, "--plugin", missing, "bench", "search").assertRefused("missing.jar is not a file");
        Run.of("info", "--plugin", missing, "@" + file).assertRefused("missing.jar is not a file");
        Run.of("--plugin").assertRefused("--plugin");
    }

    @Test
    void aJarThatCannotServeIsNamed() throws IOException {
        Run.of("info", "--plugin", jar("usurper.jar", "Faulty$Usurper"))
                .assertRefused("Faulty$Usurper", "usurper.jar", "takes the name 'scl'");
        Run.of("info", "--plugin", jar("typo.jar", "Fualty")).assertRefused("typo.jar", "Fualty not found");
        Run.of("info", "--plugin", JARS.resolve("Faulty.java")).assertRefused("Faulty.java lists no decoder");
    }

    @Test
    void aRunKeepsWhatItHadWhenItsPluginThrew() throws IOException {
        Path file = folder.resolve("run.json");
        Run run = Run.line("simulate -N 32 -K 16 --ebn0 1,2 --frames 800 --threads 1 -d late -o", file, "--plugin",
                jar("late.jar", "Faulty"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("the decoder late threw java.lang.IllegalStateException: worn out, at Faulty");
        assertThat(Saved.json(file).at("/results/0/frames").asLong()).isEqualTo(800);
    }

    @Test
    void resultsAreResumedWithThePluginAndReadWithoutIt() throws IOException {
        String simulate = "simulate -N 32 -K 16 --ebn0 1 -d osd:order=1 --frames ";
        List<Path> shards = List.of(folder.resolve("0.json"), folder.resolve("1.json"));
        for (int i = 0; i < 2; i++) {
            for (int frames : new int[] {256, 512}) {
                Run run = Run.line(simulate + frames + " --resume --shard " + i + "/2 --plugin", osd, "-o",
                        shards.get(i));
                assertThat(run.status()).as(run.err()).isZero();
            }
            // This JVM cannot forget the plug-in, so the files are given one that it has never had.
            Files.writeString(shards.get(i), Files.readString(shards.get(i)).replace("osd:", "absent:"));
        }
        JsonNode merged = Run.of("merge", shards.get(0), shards.get(1), "--format", "json").json().at("/results/0");
        JsonNode whole = Run.line(simulate + "512 --format json --plugin", osd).json().at("/results/0");
        assertThat(List.of("frame_errors", "osd_tests")).allSatisfy(
                key -> assertThat(merged.get(key)).isNotNull().isEqualTo(whole.get(key)));
        Path page = folder.resolve("page.html");
        assertThat(Run.of("report", shards.get(0), "-o", page).status()).isZero();
        assertThat(page).content().contains("absent:order");
    }
}
