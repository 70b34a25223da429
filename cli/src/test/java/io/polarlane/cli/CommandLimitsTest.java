package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.cli.report.HistogramFuzzer;
import io.polarlane.cli.results.HistogramText;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Past each limit there is a refusal, and up to it, what is written can be read. */
class CommandLimitsTest {
    /** The profile is refused too, so a message about anything else shows that no design was begun. */
    private static final String LONG_CODE = " -N 1048576 -K 9 --profile 5g ";
    private static final String TRACE_HEADER = "# Eb/N0 | FRA | FE | FER\n";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            simulate  | --ebn0 0:0.001:1                          | more than 1000 points
            simulate  | --ebn0 1 --threads 4097                   | 1 to 4096
            simulate  | --ebn0 1 --shard 0/100001                 | 1 to 100000
            simulate  | --ebn0 1 -d scl:L=4097                    | 1 to 4096
            simulate  | --ebn0 1 -d scl:L=65                      | use L = 64 or less
            simulate  | --ebn0 0:0.01:2 --profile ga:sweep        | holds 191 such rows
            bench     | -d scl:L=65                               | use L = 64 or less
            bench     | --threads 4097                            | 1 to 4096
            bench     | --frames 1000000001                       | limit of 1000000000
            bench     | --ebn0 0:0.01:9                           | such rows
            tune      | -L 65                                     | use L = 64 or less
            tune      | --threads 4097                            | 1 to 4096
            decode    | -d scl:L=65                               | use L = 64 or less
            decode    | --threads 1025                            | 1 to 1024
            construct | -N 1048577                                | 2 to 1048576
            """)
    void aJobPastALimitIsRefusedBeforeItsCodeIsDesigned(String command, String options, String words) {
        Run.line(command + LONG_CODE + options).assertRefused(words);
    }

    @Test
    void decodersAndRowsAreLimited() {
        String simulate = "simulate" + LONG_CODE + "--ebn0 ";

        Run.line(simulate + "1" + " -d sc".repeat(1001)).assertRefused("1001 decoders");
        Run.line(simulate + "0:0.001:0.999" + " -d sc".repeat(31)).assertRefused("31000 rows", "holds 30000");
        Run.line(simulate + "1 -d", "sc" + " ".repeat(999)).assertRefused("1000 characters");
    }

    @Test
    void argumentFilesAreLimited() throws IOException {
        Run.of("info", "@" + file("#".repeat((4 << 20) + 1))).assertRefused("4 MiB");
        Run.of("info", "@" + file("--force ".repeat(10_001))).assertRefused("10000 arguments");
    }

    static Stream<List<String>> oversized() {
        return Stream.of(
                List.of("{\"a\":" + "[".repeat(64), "64 levels"),
                List.of("{\"a\":[" + "0,".repeat(3_000_000), "3000000 JSON tokens"),
                List.of("{\"results\":[" + "{},".repeat(30_001), "30000 rows"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("oversized")
    void everyReaderOfJsonHasTheSameLimits(List<String> contentAndLimit) throws IOException {
        assertEveryReaderRefuses(file(contentAndLimit.getFirst()), contentAndLimit.getLast());
    }

    @Test
    void aResultFileHasASize() throws IOException {
        Path file = file("{}");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength((64 << 20) + 1);
        }
        assertEveryReaderRefuses(file, "64 MiB");
    }

    @Test
    void csvAndTracesAreLimited() throws IOException {
        report(file("x".repeat(100_001))).assertRefused("100000 bytes in line 1");
        report(file("x\r\n".repeat(100_001))).assertRefused("100000 lines");
        report(file("decoder,ebn0,fer\n" + "sc,1,0.1\n".repeat(30_001))).assertRefused("30000 rows");
        report(file(TRACE_HEADER + "1|9|1|0.1\n".repeat(30_001))).assertRefused("30000 rows");
        report(file(("[metadata]\n" + TRACE_HEADER + "1|9|1|0.1\n").repeat(1001))).assertRefused("1000 traces");
    }

    @ParameterizedTest
    @CsvSource({"4, 0x7FFFFFFF", "4, 0x100001", "12, 5"})
    void aHistogramThatClaimsToBeHugeIsRefused(int at, String claim) throws IOException {
        ByteBuffer plain = ByteBuffer.allocate(1 << 16);
        Histogram one = new Histogram(3);
        one.recordValue(5);
        one.encodeIntoByteBuffer(plain);
        String histogram = HistogramFuzzer.compressed(plain.putInt(at, Integer.decode(claim)).array());

        report(file(Format1.text("bench.json").replaceFirst("HIST[^\"]*", histogram))).assertRefused("too large");
    }

    @Test
    void aHistogramWithoutAFrameIsRefused() throws IOException {
        String histogram = HistogramText.encode(new Histogram(3));
        report(file(Format1.text("bench.json").replaceFirst("HIST[^\"]*", histogram))).assertRefused("damaged");
    }

    @Test
    @Tag("slow")
    void theLargestRunOpensInEveryReader() throws IOException {
        String simulate = "simulate -N 2 -K 1 --ebn0 0:0.001:0.999 --frames 1 --threads 1 --shard 0/1 --backend scalar"
                + " -d sc".repeat(30) + " --resume -o";
        Path file = folder.resolve("run.json");
        assertThat(Run.line(simulate, file).status()).isZero();

        assertThat(Run.line(simulate, file).err()).contains("holds 1000 frames");
        assertThat(Run.line("merge --format csv", file).out()).hasLineCount(30_001);
        assertThat(report(file).status()).isZero();
        assertThat(Files.readAllLines(folder.resolve("rows.csv"))).hasSize(30_001);
    }

    @Test
    void aReportTabulatesMoreDecodersThanItDraws() throws IOException {
        Path file = Saved.simulate("--ebn0 1 --frames 1" + IntStream.rangeClosed(1, 60)
                .mapToObj(size -> " -d pscl:L=" + size).collect(Collectors.joining()), folder.resolve("run.json"));

        assertThat(report(file).err()).contains("only the first 60 of 62 curves");
        assertThat(Files.readAllLines(folder.resolve("rows.csv"))).hasSize(63);
    }

    private void assertEveryReaderRefuses(Path file, String limit) {
        report(file).assertRefused(limit);
        Run.of("merge", file).assertRefused(limit);
        Run.line(Saved.SIMULATE + "--ebn0 1 --resume -o", file).assertRefused(limit);
    }

    private Run report(Path file) {
        return Run.of("report", file, "-o", folder.resolve("rows.csv"));
    }

    private Path file(String content) throws IOException {
        return Files.writeString(folder.resolve("input.json"), content);
    }
}
