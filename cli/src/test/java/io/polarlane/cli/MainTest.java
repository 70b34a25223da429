package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.cli.fuzz.Contract;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            simulat                                                  | did you mean simulate
            --format csv                                             | --format
            simulate --ebno 2                                        | did you mean --ebn0
            simulate -N                                              | '-N'
            simulate -N many                                         | needs a whole number
            simulate --format xml                                    | table, csv, json
            simulate @missing.args                                   | argument file 'missing.args';
            simulate -N 8 -K 4                                       | --ebn0
            simulate -N 8 -K 9 --ebn0 1                              | K = 9
            simulate -N 8 -K 4 --ebn0 nan                            | START:STEP:STOP
            simulate -N 8 -K 4 --ebn0 1e9                            | out of range
            simulate -N 8 -K 4 --ebn0 1 -d turbo                     | unknown decoder
            simulate -N 8 -K 4 --ebn0 1 --threads 0                  | threads
            simulate -N 8 -K 4 --ebn0 1 --frames 5 --errors 5        | --max-frames
            simulate -N 8 -K 4 --ebn0 1 --noise-only                 | CRC
            simulate -N 8 -K 4 --ebn0 1 --channel bec:0.3            | leave out --ebn0
            simulate -N 8 -K 4 --channel bec                         | bec:0.35
            simulate -N 8 -K 4 --channel bec:0.3 -d stack            | single --ebn0
            simulate -N 8 -K 4 --ebn0 1 -o missing/run.json          | no folder
            simulate -N 8 -K 4 --ebn0 1 -o run.xlsx                  | --format
            simulate -N 65536 -K 4 --ebn0 1 -d scl:L=2048            | 2^26
            bench -N 65536 -K 4 -d scl:L=2048                        | 2^26
            bench --seconds 0                                        | --seconds
            bench --rate -5                                          | rate
            bench --frames 1e12                                      | fewer
            tune -N 8 -K 4 -L 1                                      | -L 8
            tune -N 8 -K 4 --budget 0.02                             | 2%
            jmh -nonsense                                            | jmh -- -h
            """)
    void aMistakeGetsOneLineWithTheFix(String line, String words) {
        Run.line(line).assertRefused(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bench", "simulate", "tune", "jmh", "info"})
    void helpHasExamplesAndFitsThePage(String command) {
        Run run = Run.of(command, "--help");

        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("Examples:", "  polarlane " + command).isEqualTo(Run.of("help", command).out());
        assertThat(run.out().lines()).allMatch(line -> line.length() <= 100);
        assertThat(Run.of().out()).contains("  " + command + " ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'@%s '", "@a\0%s", "decode -N --ebn0=%s", "decode --trace=%s"})
    void aWordFromAnArgumentFileIsNotEchoedWhole(String words, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.args"), words.formatted("x".repeat(5000)));
        Run run = Run.of("@" + file);
        assertThat(run.status()).isEqualTo(2);
        Contract.checkMessage(run.err());
    }

    @Test
    void anArgumentFileThatNamesItselfIsRefused(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("loop.args");
        Files.writeString(file, "\"@" + file + "\"");

        Run.of("simulate", "@" + file).assertRefused("loop.args");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void laterOptionsOverrideAnArgumentFile(String encoding, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a b.args"),
                "\uFEFF# it's a comment\r\n-N 8 -K '4'\r\n--ebn0 1,2 -d sc # another\r\n", Charset.forName(encoding));

        Run run = Run.of("simulate", "@" + file, "--ebn0", "-3", "--frames", 1, "--format", "json");

        assertThat(run.json().findValuesAsText("ebn0")).containsExactly("-3.0");
        assertThat(run.json().at("/run/arguments").toString()).contains("\"-N\",\"8\"");
    }

    static Stream<Path> workloads() throws IOException {
        return Files.list(Path.of("../profiles/workloads"));
    }

    @ParameterizedTest
    @MethodSource("workloads")
    void everyShippedWorkloadRuns(Path file) throws IOException {
        assertThat(Run.line("simulate --format json --frames 1", "@" + file).json().get("results")).isNotEmpty();
    }

    @Test
    void aClosedPipeEndsQuietlyButAFullDiskDoesNot() {
        assertThat(infoInto("Broken pipe")).isEqualTo("0 ");
        assertThat(infoInto("No space left on device")).startsWith("1 polarlane: ").contains("No space left");
    }

    @Test
    void infoNamesTheMachineInEveryFormat() throws IOException {
        String jvm = Runtime.version().toString();

        assertThat(Run.of("info").out()).contains("CPU", jvm, "Back end");
        assertThat(Run.line("info --format csv").out()).hasLineCount(2).contains("vector_bits", jvm);
        assertThat(Run.line("info --format json").json().at("/results/0/jvm").asText()).contains(jvm);
    }

    private static String infoInto(String failure) {
        OutputStream broken = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException(failure);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(InputStream.nullInputStream(), broken, err, "info");
        return status + " " + err.toString(StandardCharsets.UTF_8);
    }
}
