package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodeDecodeTest {
    private static final String CODE = " -N 128 -K 53 --crc 11 ";

    @TempDir
    Path folder;

    /** A word with @ in front names a file in the test's folder. */
    private Run run(String line) {
        return Run.of(Arrays.stream(line.strip().split(" +"))
                .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word).toArray());
    }

    private String text(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    @Test
    void encodesTheWorkedExample() {
        Run run = Run.withInput("1001\n".getBytes(StandardCharsets.UTF_8),
                "encode", "--code", "pac", "-N", 8, "-K", 4, "--poly", 321);
        assertThat(run.out()).isEqualTo("00101101\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"f32", "F64", "i8", "i16", "txt", "CSV", "npy", "npz", "mat", "sigmf-meta"})
    void recoversRandomPayloadsThroughEachFormat(String extension) throws IOException {
        run("encode" + CODE + "--random 20 --payloads @sent.txt --ebn0 6 -o @llrs." + extension);
        Run run = run("decode" + CODE + "@llrs." + extension);
        assertThat(run.out()).hasLineCount(20).isEqualTo(text("sent.txt"));
        assertThat(run.err()).contains("Decoded 20 frames; 0 failed").doesNotContain("warning");
    }

    @Test
    void givesTheSameOutputOnAnyNumberOfThreads() throws IOException {
        run("encode" + CODE + "--random 1600 --ebn0 1 --llr-scale 7 -o @llrs.f32");
        String decode = "decode" + CODE + "-d pscl:L=2 --llr-scale auto @llrs.f32 ";
        assertThat(run(decode + "--threads 3 --status @3.csv").out()).hasLineCount(1600)
                .isEqualTo(run(decode + "--threads 1 --status @1.csv").out());
        assertThat(text("3.csv")).isEqualTo(text("1.csv")).contains(",1,fail,", ",0,pass,");
    }

    @ParameterizedTest
    @CsvSource({"f32, sc", "i16, sc", "i8, sc", "i8, ascl:L=2", "npy, pscl:L=2", "mat, sc"})
    void decodesAFileInBulkAsItDoesAPipe(String format, String decoder) throws IOException {
        String units = " --llr-sign positive-1 --llr-scale ";
        run("encode" + CODE + "--random 1100 --ebn0 2 -o @llrs." + format + units + 5);
        String decode = "decode" + CODE + "-d " + decoder + units + "0.2 --input-format " + format + " --status ";
        Run piped = Run.withInput(Files.readAllBytes(folder.resolve("llrs." + format)),
                (decode + folder.resolve("pipe.csv")).split(" "));
        assertThat(run(decode + "@file.csv --threads 2 @llrs." + format).out()).hasLineCount(1100)
                .isEqualTo(piped.out());
        assertThat(text("file.csv")).isEqualTo(text("pipe.csv")).contains(",1,fail,", ",0,pass,");
    }

    @ParameterizedTest
    @CsvSource({"0, 0, -d sc", "57, 127, -d sc --threads 2", "512, 0, -d sc", "1057, 64, -d ascl:L=2 --threads 2",
        "600, 3, -d sc --llr-scale auto", "5, 9, -d scl:L=2 --list @list.csv"})
    void namesTheFrameOfANanAfterWritingThoseBefore(int frame, int value, String options) throws IOException {
        run("encode" + CODE + "--random 1100 --ebn0 4 -o @llrs.f32");
        ByteBuffer llrs = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("llrs.f32")))
                .order(ByteOrder.LITTLE_ENDIAN);
        Files.write(folder.resolve("llrs.f32"), llrs.putFloat((frame * 128 + value) * Float.BYTES, Float.NaN).array());
        Run run = run("decode" + CODE + "@llrs.f32 " + options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("llrs.f32: value " + value + " of frame " + frame + " ");
        assertThat(run.out()).hasLineCount(frame);
    }

    @Test
    void listsEveryCandidateWithTheAnswerAmongThem() throws IOException {
        run("encode" + CODE + "--random 1 --payloads @sent.txt --ebn0 6 -o @llrs.f32");
        assertThat(run("decode" + CODE + "-d scl:L=4 @llrs.f32 --list @list.csv").out()).isEqualTo(text("sent.txt"));
        List<String> lines = text("list.csv").lines().toList();
        assertThat(lines).hasSize(5).startsWith("frame,rank,crc,metric,payload");
        assertThat(lines.get(1)).startsWith("0,0,pass,").endsWith(text("sent.txt").strip());
    }

    @Test
    void suggestsTheOtherSignOnlyWhenItHelps() {
        run("encode" + CODE + "--random 40 --ebn0 4 --llr-sign positive-1 -o @sionna.f32");
        assertThat(run("decode" + CODE + "@sionna.f32").err()).contains("give --llr-sign positive-1");
        assertThat(run("decode" + CODE + "@sionna.f32 --llr-sign positive-1").err()).contains("; 0 failed");
        run("encode" + CODE + "--random 40 --ebn0 -6 -o @noise.f32");
        assertThat(run("decode" + CODE + "@noise.f32").err()).doesNotContain("--llr-sign");
    }

    @ParameterizedTest
    @CsvSource({"0.05, too small", "2, too large", "50, too large"})
    void warnsOfAWrongScaleAndCorrectsIt(String gain, String warning) {
        String encode = "encode" + CODE + "--random 1000 --payloads @sent.txt --ebn0 1.5 ";
        run(encode + "-o @true.f32");
        run(encode + "-o @scaled.f32 --llr-scale " + gain);
        assertThat(run("decode" + CODE + "@scaled.f32").err()).contains(warning, "--llr-scale auto");
        long baseline = failures("@true.f32");
        assertThat(baseline).isGreaterThan(100);
        assertThat(failures("@scaled.f32 --llr-scale auto")).isLessThanOrEqualTo(baseline * 105 / 100);
    }

    private long failures(String input) {
        return run("decode" + CODE + input + " -o @bits.u8 --status -").out().lines()
                .filter(line -> line.contains(",fail,")).count();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "@cut.f32 | mid-frame", "@nan.f32 | value 5 of frame 1", "@missing.f32 | no file", "@good.dat | --input-format",
        "@good.f32 -d stack | --ebn0", "@good.f32 -d sc -d scl | one decoder", "@good.f32 --llr-scale -1 | --llr-sign",
        "@good.f32 --status @kept.txt | two outputs", "@kept.txt | is the input", "@good.f32 --threads 0 | --threads",
        "@good.f32 --input-format u8 | holds bits", "@good.f32 --input-format txt | not text"})
    void refusesBadInputAndKeepsTheOldOutput(String arguments, String message) throws IOException {
        byte[] frames = new byte[2 * 128 * Float.BYTES];
        Files.write(folder.resolve("good.f32"), frames);
        Files.write(folder.resolve("good.dat"), frames);
        Files.write(folder.resolve("cut.f32"), Arrays.copyOf(frames, frames.length - 4));
        Arrays.fill(frames, 133 * Float.BYTES, 134 * Float.BYTES, (byte) 0xFF);
        Files.write(folder.resolve("nan.f32"), frames);
        Files.writeString(folder.resolve("kept.txt"), "old");
        Run run = run("decode" + CODE + "-o @kept.txt " + arguments);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(message);
        assertThat(text("kept.txt")).isEqualTo("old");
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).hasSize(5);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "2"})
    @Timeout(60)
    void answersEachFrameOfALivePipeBeforeTheNextArrives(String threads) throws IOException {
        PipedOutputStream llrs = new PipedOutputStream();
        PipedInputStream in = new PipedInputStream(llrs);
        PipedInputStream bits = new PipedInputStream();
        PipedOutputStream out = new PipedOutputStream(bits);
        CompletableFuture<Integer> status = CompletableFuture.supplyAsync(() -> Main.run(
                in, out, OutputStream.nullOutputStream(), "decode", "-N", "4", "-K", "1", "--threads", threads));
        for (String sign : List.of("-", "+", "-")) {
            llrs.write(((sign + "2.5 ").repeat(4) + "\n").getBytes(StandardCharsets.UTF_8));
            llrs.flush();
            assertThat(bits.readNBytes(2)).asString().isEqualTo(sign.equals("-") ? "1\n" : "0\n");
        }
        llrs.close();
        assertThat(status.join()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "2"})
    void endsQuietlyWhenTheReaderLeaves(String threads) {
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        assertThat(Main.run(new ByteArrayInputStream(new byte[1 << 20]), closed, err,
                "decode", "-N", "4", "-K", "1", "--input-format", "f32", "--threads", threads)).isZero();
        assertThat(err.size()).isZero();
    }
}
