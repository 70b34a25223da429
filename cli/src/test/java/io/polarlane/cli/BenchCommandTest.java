package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchCommandTest {
    private static final String BRIEF = "bench --warmup 0 --seconds 30ms --frames 2";

    @Test
    void theFirstScreenOpensWithItsFindingsAndFitsATerminal() {
        Run run = Run.line(BRIEF + " --backend scalar");

        assertThat(run.status()).isZero();
        assertThat(run.out()).startsWith("At 2 dB, a list of 32 takes ").contains("of 2 frames", "designed for 2.5 dB",
                "CPU", "JVM", "Vectors", "Mb/s", "p99.9", "batches", "No p99 or p99.9");
        assertThat(run.out().lines()).hasSizeLessThanOrEqualTo(30).allMatch(line -> line.length() <= 100);
        assertThat(run.out().lines().filter(line -> line.matches(" +2 +([ap]?scl:\\S+|sc) .*"))).hasSize(8);
    }

    @Test
    void aDeadlineEndsWithItsAnswers() {
        String line = BRIEF + " -N 32 -K 16 --ebn0 2 -d sc --backend scalar --frames 500 --miss 1% --deadline ";

        assertThat(Run.line(line + "1ns").out().replace("\n  ", " ")).endsWith("Does sc at 2 dB meet 0.001 us for all"
                + " but 1% of frames? No: the decoder itself is too slow for 100% of them.\n");
        assertThat(Run.line(line + "1h").out()).contains("? Yes: up to ", "own highest");
    }

    @Test
    void theSlowestFramesAreFramesOfThePool(@TempDir Path folder) throws IOException {
        Run.line(BRIEF + " -N 32 -K 16 --ebn0 2 -d sc -d scl:L=2 --backend scalar --frames 300",
                "--save-pool", folder.resolve("pool.txt"), "--slowest", folder.resolve("hard.txt"));

        for (String name : List.of("hard-sc.txt", "hard-scl_L2.txt")) {
            assertThat(Files.readAllLines(folder.resolve(name))).hasSize(100).doesNotHaveDuplicates()
                    .isSubsetOf(Files.readAllLines(folder.resolve("pool.txt")));
        }
    }

    @Test
    void sidesHaveRowsAndFilesOfTheirOwn(@TempDir Path folder) {
        Run run = Run.line(BRIEF + " -N 32 -K 16 --ebn0 2 -d sc --backend scalar --forks 1 --side a= --side b=-Xss2m",
                "--hgrm", folder);

        assertThat(run.out()).contains("Side     b=-Xss2m; scalar kernels", "same decoder on side a");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a_sc_2dB.hgrm", "b_sc_2dB.hgrm");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aCpuThatIsNotThereIsRefused() {
        Run.line(BRIEF + " -N 32 -K 16 --ebn0 2 -d sc --backend scalar --pin 8000").assertRefused("no CPU 8000");
    }

    @Test
    void theJsonAndHistogramFilesHoldTheSameFrames(@TempDir Path folder) throws IOException, DataFormatException {
        Path log = folder.resolve("run.hlog");
        String line = BRIEF + " -N 32 -K 16 --ebn0 2.5 -d pscl:L=2,mt=-5 -d scl:L=2 --threads 2 --frames 300"
                + " --format json --hlog";
        JsonNode json = Run.line(line, log, "--hgrm", folder).json();
        JsonNode row = json.at("/results/0");
        long frames = row.get("timed_frames").asLong();

        assertThat(row.fieldNames()).toIterable().contains("mean_us", "p50_us", "p999_us", "max_us", "bytes_per_frame");
        assertThat(row.get("speedup").asDouble() * row.get("cpu_us").asDouble()
                / json.at("/results/1/cpu_us").asDouble()).isBetween(0.999, 1.001);
        Histogram stored = Histogram.decodeFromCompressedByteBuffer(
                ByteBuffer.wrap(Base64.getDecoder().decode(row.get("histogram").asText())), 0);
        assertThat(stored.getTotalCount()).isEqualTo(frames);
        assertThat(stored.getValueAtPercentile(99) / 1e3).isEqualTo(row.get("p99_us").asDouble());
        assertThat(Files.readString(folder.resolve("pscl_L2_mt-5_2.5dB.hgrm")))
                .containsPattern("Total count += +" + frames + "]");
        assertThat(framesTagged(log, "pscl_L2_mt-5_2.5dB")).isEqualTo(frames);
        Run.line(line, log).assertRefused("--force");
    }

    @Test
    void theMainJobKeepsOneRowForEachDecoderAndTheReleasedColumns() throws IOException {
        String small = BRIEF + " -N 32 -K 16 --ebn0 2 --backend scalar --seconds 2ms --format ";
        JsonNode json = Run.line(small + "json").json();

        assertThat(json.get("results")).hasSize(json.at("/run/decoders").size()).allSatisfy(row -> {
            assertThat(row.get("batch").asInt()).isOne();
            assertThat(row.get("batched_mbps").asDouble()).isPositive();
            assertThat(row.get("p999_us").isNull()).isTrue();
        });
        assertThat(Run.line(small + "csv").out())
                .startsWith(Format1.text("bench.csv").lines().findFirst().orElseThrow() + ",");
        assertThat(Run.line(small + "json -d sc").out()).doesNotContain("batched_");
    }

    @ParameterizedTest
    @CsvSource({"f32, 4, 1", "i16, 2, 0.0625", "i8, 1, 0.25"})
    void theSavedPoolDecodesToTheErrorsThatWereCounted(String type, int bytes, String scale, @TempDir Path folder)
            throws IOException {
        String common = " -N 32 -K 16 --profile ga:2 -d scl:L=2 --backend scalar";
        Path pool = folder.resolve("pool." + type);
        Path sent = folder.resolve("sent.txt");
        JsonNode row = Run.line(BRIEF + common + " --ebn0 0 --frames 200 --batch 50 --format json --llr-type " + type,
                "--save-pool", pool, "--save-payloads", sent).json().at("/results/0");
        List<String> decoded = Run.line("decode" + common, "--llr-scale", scale, pool).out().lines().toList();
        List<String> payloads = Files.readAllLines(sent);

        assertThat(pool).hasSize(200L * 32 * bytes);
        assertThat(row.get("timed_frames").asLong()).isEqualTo(50 * row.get("timed_calls").asLong());
        assertThat(IntStream.range(0, 200).filter(i -> !decoded.get(i).equals(payloads.get(i))).count())
                .isPositive().isEqualTo(row.get("frame_errors").asLong());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --batch 0                          | --batch
            --batch 3                          | raise --frames
            --llr-type f16                     | use f32, i16 or i8
            --llr-type i8 --save-pool pool.f32 | end it in .i8
            --save-pool pool                   | .f32
            --save-payloads sent.f32           | holds bits
            --save-pool a.npy --save-payloads a.npy | two outputs
            --slowest a.f32 --batch 2          | leave out --batch
            --deadline 100                     | has no unit
            --miss 1e-3                        | --deadline
            --deadline 1ms --miss 5            | between 0 and 1
            --percentile 100                   | 99.999
            --forks 0                          | use 1 to
            --side a=                          | --side base=
            --side a= --side a=-Xint           | same name
            --side a= --side -XX:UseAVX=2      | NAME=WHAT
            --pin first                        | number from 0
            --pin 0 --threads 2                | one each
            """)
    void badCallsAndFilesAreRefused(String options, String advice) {
        Run.line(BRIEF + " -N 32 -K 16 --ebn0 2 -d sc " + options).assertRefused(advice);
    }

    @Test
    void aRateBeyondTheDecoderGetsAWarning() {
        assertThat(Run.line(BRIEF + " -N 32 -K 16 --ebn0 2 -d sc --rate 1e11").err()).contains("lower --rate");
    }

    @Test
    void tuneNamesFreshFramesThatSimulateRepeats() throws IOException {
        String common = " --code pac -N 16 -K 8 --ebn0 0 --errors 300 --backend scalar --format json";
        JsonNode tuned = Run.line("tune -L 2 --budget 20% --warmup 1ms" + common).json().at("/results/0");
        JsonNode repeated = Run.line("simulate -d scl:L=2" + common, "-d", tuned.get("decoder").asText(),
                "--seed", tuned.get("seed")).json().at("/results/1");

        assertThat(tuned.get("confirmed").asBoolean()).isTrue();
        assertThat(tuned.get("loss_high").asDouble()).isLessThanOrEqualTo(0.2);
        assertThat(repeated.get("totals")).isEqualTo(tuned.get("totals"));
    }

    private static long framesTagged(Path log, String tag) throws IOException {
        long frames = 0;
        try (HistogramLogReader reader = new HistogramLogReader(log.toFile())) {
            while (reader.nextIntervalHistogram() instanceof Histogram interval) {
                frames += tag.equals(interval.getTag()) ? interval.getTotalCount() : 0;
            }
        }
        return frames;
    }
}
