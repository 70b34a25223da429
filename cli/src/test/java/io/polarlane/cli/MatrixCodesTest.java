package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** Codes as people publish them: matrices, alists and {@code .mpec} files. In the tables, ~ ends a line. */
class MatrixCodesTest {
    private static final String HAMMING = "1010101~0110011~0001111";
    private static final String HAMMING_ALIST =
            "7 3~3 4~1 1 2 1 2 2 3~4 4 4~1 0 0~2 0 0~1 2 0~3 0 0~1 3 0~2 3 0~1 2 3~1 3 5 7~2 3 6 7~4 5 6 7~";
    /** A polar code in Arıkan's order. */
    private static final String POLAR = "1111111111111111~0000000011111111~0000111100001111~0000000000001111~"
            + "0011001100110011~0000000000110011~0000001100000011~0101010101010101";
    private static final String SUBCODE =
            "16 7 0 4 0 0~A A A A~~1 0~1 1~1 2~1 4~3 3 5 6~1 8~4 3 5 7 9~2 5 10~3 3 11 12~";

    @TempDir
    Path folder;

    @Test
    void aParityCheckMatrixGivesTheFrozenPositionsAndThePayloadIsTheRest() throws IOException {
        Path checks = file("h.txt", POLAR);
        Run run = encode("00001100", "--bit-reversed", "--parity-check", checks);
        assertThat(run.out()).isEqualTo("0000000011110000\n");
        assertThat(run.err()).contains("Linear(16,8)").doesNotContain("warning");
        assertThat(Run.line("construct --bit-reversed --export frozen0 --parity-check", checks).out()
                .replaceFirst("#.*", "").strip().split("\\s+")).containsExactly("0 1 2 3 4 5 6 8".split(" "));
        assertThat(encode("00001100", "--parity-check", checks).err())
                .containsOnlyOnce("warning: the code's column order").contains("; --bit-reversed would do better");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"h.alist|" + HAMMING_ALIST, "7.3.hamming|# by hand~Hamming~" + HAMMING_ALIST,
        "unpadded.txt|7 3~3 4~1 1 2 1 2 2 3~4 4 4~1~2~1 2~3~1 3~2 3~1 2 3~1 3 5 7~2 3 6 7~4 5 6 7",
        "groups.txt|1010 101~1100 110~0001 111", "sizes.txt|7 4~" + HAMMING, "shape.txt|3 7~" + HAMMING,
        "dependent.txt|1010101~1100110~0110011~0000000~0001111",
        "h.m|H = [1 0 1 0 1 0 1~0 1 1 0 0 1 1;~0 0 0 1 1 1 1];",
        "numpy.txt|[[1 0 1 0~  1 0 1]~ [0 1 1 0~  0 1 1]~ [0 0 0 1~  1 1 1]]",
        "pandas.csv|,0,1,2,3,4,5,6~0,1,0,1,0,1,0,1~1,0,1,1,0,0,1,1~2,0,0,0,1,1,1,1"})
    void readsEachFormOfTheSameMatrix(String name, String content) throws IOException {
        assertThat(spec("--parity-check", file(name, content))).isEqualTo(spec("--code", "linear:N=7,checks=AA.66.1E"));
    }

    @Test
    void dropsTheIndexOfATableOfOneRow() throws IOException {
        assertThat(spec("--parity-check", file("h.csv", ",0,1,2,3~0,1,1,1,1"))).isEqualTo("linear:N=4,K=3,checks=F");
    }

    @Test
    void transposesAMatrixOnlyWhenNSaysSo() throws IOException {
        Path tall = file("h.txt", "100~010~110~001~101~011~111");
        assertThat(spec("--parity-check", tall, "-N", 7)).isEqualTo(spec("--parity-check", file("w.txt", HAMMING)));
        Run run = encode("", "--parity-check", tall);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("give N = 7", "only the word of zeros");
    }

    @Test
    void picksHOrGFromAMatFile() throws IOException {
        Matrix repetition = Mat5.newMatrix(1, 3);
        Matrix single = Mat5.newLogical(1, 4);
        for (int i = 0; i < 3; i++) {
            repetition.setDouble(0, i, 1);
            single.setBoolean(0, i, true);
        }
        Path both = mat(Mat5.newMatFile().addArray("G", repetition).addArray("H", single));
        assertThat(spec("--generator-matrix", both)).endsWith("generator=E").startsWith("linear:N=3,K=1");
        assertThat(spec("--parity-check", both)).isEqualTo("linear:N=4,K=3,checks=E");
    }

    @Test
    void aGeneratorsPayloadIsSentAsMTimesGAndDecodedAgain() throws IOException {
        Path g = file("g.txt", "1101000~0110100~1011100~0011010~0001101");
        Run sent = encode("1011", "--generator-matrix", g);
        assertThat(sent.out()).isEqualTo("1111111\n");
        assertThat(sent.err()).contains("5 rows of rank 4");
        assertThat(Run.withInput(bytes("-3 -3 1 -3 -3 -3 -3"), "decode", "--generator-matrix", g, "-d", "scl:L=16")
                .out()).isEqualTo("1011\n");
    }

    @Test
    void aRunResumesAndMergesAndIsNeverMixedWithAnotherMatrix() throws IOException {
        Path g = file("g.txt", "1101000~0110100~0011010~0001101");
        String simulate = "simulate --ebn0 1 -d scl:L=4 --backend scalar --threads 1 --generator-matrix " + g;
        JsonNode whole = Run.line(simulate + " --frames 4096 --format json").json().path("results").get(0);
        Path resumed = folder.resolve("resumed.json");
        Run.line(simulate + " --frames 1024 -o", resumed);
        assertThat(Run.line(simulate + " --frames 4096 --resume -o", resumed).status()).isZero();
        Run.line(simulate + " --frames 4096 --shard 0/2 -o", folder.resolve("0.json"));
        Run.line(simulate + " --frames 4096 --shard 1/2 -o", folder.resolve("1.json"));
        file("g.txt", "0110100~1101000~0011010~0001101");
        for (JsonNode joined : List.of(new ObjectMapper().readTree(resumed.toFile()),
                Run.line("merge --format json", folder.resolve("0.json"), folder.resolve("1.json")).json())) {
            assertThat(joined.path("results").get(0).path("bit_errors").asInt()).isPositive()
                    .isEqualTo(whole.path("bit_errors").asInt());
        }
        Run other = Run.line(simulate + " --frames 8192 --resume -o", resumed);
        assertThat(other.status()).isEqualTo(2);
        assertThat(other.err()).contains("generator matrix #");
    }

    @Test
    void theSpectrumOfTheGolayCodeStartsWith253WordsOfWeight7() throws IOException {
        StringBuilder rows = new StringBuilder();
        for (int shift = 0; shift < 12; shift++) {
            rows.append("0".repeat(shift)).append("101011100011").append("0".repeat(11 - shift)).append('~');
        }
        JsonNode lightest = Run.line("spectrum --format json --generator-matrix", file("golay.txt", rows.toString()))
                .json().path("results").get(0);
        assertThat(lightest.path("weight").asInt()).isEqualTo(7);
        assertThat(lightest.path("count").asInt()).isEqualTo(253);
    }

    @Test
    void aSubcodesFileGivesItsSizesItsConstraintsAndItsRemovedBits() throws IOException {
        Path subcode = file("s.mpec", SUBCODE);
        assertThat(encode("0000111", "-N", 16, "-K", 7, "--constraints", subcode).out())
                .isEqualTo("1001100110011001\n");
        assertThat(spec("--constraints", subcode)).isEqualTo(spec("-N", 16, "-K", 7, "--constraints",
                file("s.txt", "0:~1:~2:~4:~6: 3 5~8:~9: 3 5 7~10: 5~12: 3 11")));
        assertThat(spec("--constraints", subcode, "--crc", "0x3/3")).startsWith("polar:N=16,K=4,");
        Path cut = file("cut.MPEC", "6 3 2 3 1 1 A A A 1 0 1 0 1 1 1 2 1 4 3 3 5 7");
        assertThat(encode("100", "--constraints", cut).out()).isEqualTo("001111\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --parity-check           | h.txt   | 1010101~011001                    | row 1 (from 0) has 6 bits
        --parity-check           | h.txt   | [[1,1,0],~[0,1,1],                | cut short
        --parity-check           | h.txt   | 3 7~1010101~0110011               | gives the sizes 3 and 7
        --parity-check           | h.txt   | 1 0 1~0 2 1                       | give only 0 and 1
        --parity-check           | h.u8    | 1                                 | give N
        --parity-check           | h.alist | 3 1~1 2~1 1 0~2~1~1~0~1           | cut short
        --parity-check           | h.alist | 3 1~1 2~1 1 0~2~1~1~0~1 3         | other 1s than the lists
        --parity-check           | h.alist | 3 1~1 2~1 1 0~2~1~2~0~1 2         | line 6 has '2'
        --parity-check           | h.alist | 3 1~1 2~1 1 0~2~1~1~0~1 2~3       | goes on after the last row
        --parity-check           | h.alist | 64800 32400~8 7                   | 4,096
        -N 8 --parity-check      | h.txt   | 1111                              | has 4 columns
        -K 2 --parity-check      | h.txt   | 1111                              | the file gives -K 3
        --poly 3 --parity-check  | h.txt   | 1111                              | --poly does not apply
        --code pac --parity-check | h.txt  | 1111                              | --code does not apply
        --constraints            | s.mpec  | 4 2 0 2 0 0 A A 1 0               | ends before the length of constraint 2
        --constraints            | s.mpec  | 4 2 0 2 0 0 A A 1 0 1 1 1 2       | goes on after the 2 constraints
        --constraints            | s.mpec  | 4 2 0 2 0 0 A A 1 0 1 0           | position 0 a second time
        --constraints            | s.mpec  | 4 2 0 2 0 0 A A 1 0 2 2 1         | not its highest position
        --constraints            | s.mpec  | 16 8 4 1 0 0 Trofimiuk16_345      | the kernel 'Trofimiuk16_345'
        --constraints            | s.mpec  | 6 2 0 2 0 0 A A                   | 2 layers make 4
        -N 8 --constraints       | s.mpec  | 4 2 0 2 0 0 A A 1 0 1 1           | the file gives -N 4
        --puncture 0 --constraints | s.mpec | 4 2 0 2 0 0 A A 1 0 1 1          | leave out --puncture
        -N 4 -K 2 --constraints  | c.json  | {"0": [], "3": [1                 | cut short
        -N 14 -K 2 --shorten     | s.txt   | [14, 1                            | cut short
        -N 16 -K 2 --profile     | p.txt   | [15,~1                            | cut short
        -N 8192 -K 2 --precoder  | t.txt   | 1                                 | 4,096
        """)
    void refusesWithTheCause(String options, String name, String content, String words) throws IOException {
        Run.line("encode " + options, file(name, content)).assertRefused(words);
    }

    @Test
    void aPolynomialAsAff3ctWritesItIsNeverGuessed() {
        Run.line("encode --code pac -N 8 -K 4 --poly 0o33").assertRefused("AFF3CT", "leading 1", "our 133", "0o155");
    }

    @Test
    void aWholeNumberMayHaveAnExponent() {
        assertThat(Run.line("encode -N 1e1 -K 2 --random 1.2e2").out()).hasLineCount(120);
        Run.line("encode -N 8 -K 2 --random 1.25e1").assertRefused("--random needs a whole number");
        Run.line("encode -N 1e10 -K 2").assertRefused("needs a whole number up to");
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content.replace('~', '\n'));
    }

    private Path mat(MatFile content) throws IOException {
        return Mat5.writeToFile(content, folder.resolve("m.mat").toFile()).toPath();
    }

    private static Run encode(String payload, Object... options) {
        Object[] words = new Object[options.length + 1];
        words[0] = "encode";
        System.arraycopy(options, 0, words, 1, options.length);
        return Run.withInput(bytes(payload), words);
    }

    private static String spec(Object... options) throws IOException {
        return Run.line("spectrum --format json", options).json().path("run").path("code_spec").asText();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
