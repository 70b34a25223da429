package io.polarlane.cli;

import static io.polarlane.cli.Saved.SIMULATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Every command, option and output key of version 0.1.0 still exists. */
class ReleasedInterfaceTest {
    private static final String BENCH = "bench -N 32 -K 16 --backend scalar -d scl:L=2 -d pscl:L=2,gap=1nats --ebn0 2"
            + " --frames 200 --seconds 2ms --warmup 0 ";

    @TempDir
    private Path folder;

    @Test
    void everyCommandHasItsOptions() throws IOException {
        Map<String, CommandLine> commands = Main.commandLine().getSubcommands();
        Map<String, List<String>> released = list("options.txt");

        assertThat(released).hasSize(11);
        released.forEach((name, options) -> {
            assertThat(commands).containsKey(name);
            assertThat(commands.get(name).getCommandSpec().optionsMap().keySet()).as(name).containsAll(options);
            assertThat(Run.of(name, "--version").out()).startsWith("polarlane ");
        });
    }

    static Stream<?> storedResults() {
        return Stream.of(
                arguments("simulate.csv", SIMULATE + "--ebn0 1 --frames 9"),
                arguments("shard-0.json", SIMULATE + "--ebn0 1 --frames 9 --shard 0/2"),
                arguments("sweep.json", SIMULATE + "--ebn0 1 --frames 9 --profile ga:sweep"),
                arguments("noise.json", SIMULATE + "--crc 6 --noise-only --frames 9"),
                arguments("simulate.json", SIMULATE + "--ebn0 1 --frames 99 --save-errors FOLDER/errors.f32"),
                arguments("merged.json", "merge OLD/shard-0.json OLD/shard-1.json"),
                arguments("bench.json", BENCH), arguments("bench.csv", BENCH),
                arguments("tune.json", "tune -N 32 -K 16 --backend scalar -L 2 --ebn0 1 --frames 200 --warmup 1ms"),
                arguments("construct.json", "construct -N 8 -K 4"), arguments("info.json", "info"),
                arguments("rows.csv", "report OLD/simulate.json"));
    }

    @ParameterizedTest
    @MethodSource("storedResults")
    @Tag("slow")
    void aCommandWritesTheKeysOfItsStoredExample(String name, String line) throws IOException {
        Run run = Run.of(Stream.of((line.strip() + " -o FOLDER/" + name).split(" ")).map(word -> word
                .replace("FOLDER", folder.toString()).replace("OLD/", Format1.file("") + "/")).toArray());

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(keys(folder.resolve(name))).containsAll(keys(Format1.file(name)));
    }

    @Test
    void reproduceAndDecodeWriteTheirKeys() throws IOException {
        Run.line("reproduce --frames 1 -o", folder);
        Run.withInput("1 2 3 4".getBytes(StandardCharsets.UTF_8), "decode", "-N", 4, "-K", 2,
                "--status", folder.resolve("status.csv"), "--list", folder.resolve("list.csv"));

        for (Map.Entry<String, List<String>> file : list("keys.txt").entrySet()) {
            assertThat(keys(folder.resolve(file.getKey()))).as(file.getKey()).containsAll(file.getValue());
        }
    }

    /** Each entry is a name and its words, which go on in indented lines. */
    private static Map<String, List<String>> list(String name) throws IOException {
        Map<String, List<String>> entries = new LinkedHashMap<>();
        Files.readString(Format1.file("../released").resolve(name)).replaceAll("\n +", " ").lines().skip(1)
                .map(line -> List.of(line.split(" ")))
                .forEach(words -> entries.put(words.getFirst(), words.subList(1, words.size())));
        return entries;
    }

    private static List<String> keys(Path file) throws IOException {
        return file.toString().endsWith(".csv") ? List.of(Files.readAllLines(file).getFirst().split(","))
                : keys(Saved.json(file), "").toList();
    }

    private static Stream<String> keys(JsonNode node, String path) {
        return node.isArray() ? node.valueStream().flatMap(element -> keys(element, path))
                : node.propertyStream().flatMap(field -> Stream.concat(
                        Stream.of(path + field.getKey()), keys(field.getValue(), path + field.getKey() + ".")));
    }
}
