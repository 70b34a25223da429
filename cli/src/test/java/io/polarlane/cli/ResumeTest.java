package io.polarlane.cli;

import static io.polarlane.cli.Saved.SIMULATE;
import static io.polarlane.cli.Saved.counts;
import static io.polarlane.cli.Saved.plain;
import static io.polarlane.cli.Saved.simulate;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --ebn0 1,2 --frames 100            | --ebn0 1,2 --frames 333
            --ebn0 2 --errors 10               | --ebn0 1,2,3 --errors 60
            --ebn0 0 --frames 100              | --ebn0 0 --errors 30
            --ebn0 2 --errors 50 --max-frames 70 | --ebn0 2 --errors 50
            --channel bec:0.4 --frames 10      | --channel bec:0.3,0.4 --frames 200
            --modulation qam16 --esn0 7 --frames 70 | --modulation qam16 --esn0 7,8 --frames 200
            --generator box-muller --ebn0 2 --frames 70 | --generator box-muller --ebn0 2 --errors 40
            --profile ga:sweep --ebn0 1 --frames 9 | --profile ga:sweep --ebn0 1,4 --frames 99
            """)
    void anExtendedRunEqualsOneThatNeverStopped(String first, String then) throws IOException {
        Path file = simulate(first + " --threads 1", folder.resolve("run.json"));

        simulate(then + " --resume --threads 3 --backend auto", file);

        assertThat(counts(file)).isEqualTo(plain(then));
        assertThat(Saved.json(file).at("/run/complete").asBoolean()).isTrue();
    }

    @Test
    void savedPointsThatAreNotAskedForAreKept() throws IOException {
        Path file = simulate("--ebn0 1,3 --frames 100 --resume", folder.resolve("run.json"));

        simulate("--ebn0 2 --frames 100 --resume", file);

        assertThat(counts(file)).isEqualTo(plain("--ebn0 1,2,3 --frames 100"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --seed 2           | seed (1 against 2)
            -K 17              | code (Polar(32,16), profile 5g against Polar(32,17), profile 5g)
            --systematic       | systematic
            --profile hex:0000FFFF | profile 5g against
            --channel rayleigh | channel (awgn against rayleigh)
            --modulation qpsk  | modulation (bpsk against qpsk
            --generator box-muller | generator (ziggurat against box-muller)
            -d sc              | decoders (
            --shard 0/2        | shard (none against 0/2)
            --frames 50        | more than --frames 50
            """)
    void otherSettingsAreRefusedByName(String change, String named) throws IOException {
        Path file = simulate("--ebn0 1 --frames 100", folder.resolve("run.json"));
        String before = Files.readString(file);

        Run.line(SIMULATE + "--ebn0 1 --frames 100 --resume " + change + " -o", file).assertRefused(named);

        assertThat(file).hasContent(before);
    }

    @Test
    void aLongDifferenceIsShownWhereItBeginsOnOneLine() throws IOException {
        String command = "--ebn0 1 --frames 1" + " -d sc".repeat(50);
        Path file = simulate(command, folder.resolve("run.json"));
        Files.writeString(file, Files.readString(file).replace("profile 5g", "a\\nb"));

        Run run = Run.line(SIMULATE + command + " -d scl:L=7 -K 17 --resume -o", file);

        run.assertRefused("code (Polar(32,16), a?b against", "sc sc against ...", "sc scl:L=7)");
        assertThat(run.err().length() - file.toString().length()).isLessThan(300);
    }

    @Test
    void thresholdsInForceAreComparedAndNotTheirSpelling() throws IOException {
        Path file = folder.resolve("run.json");
        String line = "simulate -N 32 -K 16 --ebn0 1 --frames 10 --resume -d";
        Run.line(line, "pscl:L=2", "-o", file);
        String inForce = Saved.json(file).at("/results/0/settings").asText();

        Run.line(line, "pscl:L=2,gap=1nats", "-o", file).assertRefused("decoder 1 (" + inForce, "gap=1nats");
        assertThat(Run.line(line, inForce, "-o", file).status()).isZero();
    }

    @Test
    void aRunFromBeforeANewDefaultGoesOnWithItsOwnSettings() throws IOException {
        Path file = folder.resolve("run.json");
        String line = "simulate --code pac -N 64 -K 32 --backend scalar -d ";
        String then = "pscl:L=8,mt=-7nats,gap=7nats";
        Run.line(line + then + " --channel bsc:0.06 --frames 100 -o", file);
        Files.writeString(file, Files.readString(file).replace('"' + then + '"', "\"pscl:L=8\""));

        String longer = " --channel bsc:0.06,0.07 --frames 400";
        assertThat(Run.line(line + "pscl:L=8" + longer + " --resume -o", file).err()).contains("resuming");

        JsonNode plain = Run.line(line + then + longer + " --format json").json();
        for (String key : List.of("settings", "frame_errors", "fg_ops")) {
            assertThat(Saved.json(file).get("results").findValues(key)).isNotEmpty()
                    .isEqualTo(plain.get("results").findValues(key));
        }
    }

    @Test
    void aCsvFileIsResumedFromTheJsonBesideIt() throws IOException {
        Path file = folder.resolve("run.csv");
        assertThat(Run.line(SIMULATE + "--ebn0 1 --frames 100 -o", file).err()).contains("run.csv.json");

        simulate("--ebn0 1 --frames 321 --resume", file);

        assertThat(file).content().startsWith("decoder,").contains(",321,");
        assertThat(counts(folder.resolve("run.csv.json"))).isEqualTo(plain("--ebn0 1 --frames 321"));
        Files.delete(folder.resolve("run.csv.json"));
        Run.line(SIMULATE + "--ebn0 1 --frames 400 --resume -o", file).assertRefused("run.csv.json", "missing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (?s)"results".*          | "results": [      | cut short
            (?s).*                   | [1, 2]            | not a Polarlane result
            "format": 1              | "format": 2       | format 2
            "command": "simulate"    | "command": "bench" | results of bench
            "frame_errors": [0-9]+   | "frame_errors": 101 | contradict
            "fg_ops": [0-9]+,        | "fg_ops": -1,     | 'fg_ops'
            """)
    void aDamagedOrForeignFileIsRefusedAndLeftAlone(String old, String damage, String named) throws IOException {
        Path file = simulate("--ebn0 1 --frames 100", folder.resolve("run.json"));
        String damaged = Files.readString(file).replaceFirst(old, damage);
        Files.writeString(file, damaged);

        Run.line(SIMULATE + "--ebn0 1 --frames 200 --resume -o", file).assertRefused("run.json", named);

        assertThat(file).hasContent(damaged);
    }

    @Test
    void aBadPathIsRefusedBeforeTheWork() {
        Run.line(SIMULATE + "--ebn0 1 --frames 1e15 -o", folder.resolve("no/run.json")).assertRefused("no folder");
        Run.line(SIMULATE + "--ebn0 1 --frames 1e15 --resume").assertRefused("-o");
    }

    @Test
    void storedFilesOfFormatOneStillMergeAndResume() throws IOException {
        for (String name : new String[] {"shard-0.json", "shard-1.json"}) {
            try (InputStream in = ResumeTest.class.getResourceAsStream("format1/" + name)) {
                Files.copy(in, folder.resolve(name));
            }
        }
        Path file = folder.resolve("run.json");
        Run.of("merge", folder.resolve("shard-0.json"), folder.resolve("shard-1.json"), "-o", file);
        assertThat(Saved.json(file).findValuesAsText("frame_errors")).containsExactly("33", "40", "11", "19");

        simulate("--ebn0 1,2 --frames 300 --resume", file);
        assertThat(Saved.json(file).findValuesAsText("frames")).hasSize(4).containsOnly("300");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --crc 6 -d scl:L=32 -d pscl:L=32
            --crc 6 -d scl:L=4 -d pscl:L=4,mt=-5nats,gap=12nats
            --code pac -d stack -d pstack:mt=dynamic
            """)
    void theTableFitsThePage(String options) {
        Run run = Run.line("simulate -N 32 -K 16 --backend scalar --ebn0 1.25 --frames 20 " + options);

        assertThat(run.out()).contains(options.substring(options.lastIndexOf(' ') + 1));
        assertThat(run.out().lines()).allMatch(line -> line.length() <= 100);
    }
}
