package io.polarlane.cli.frames;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.cli.frames.ReadOptions.Axis;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFramesTest {
    private static final FrameShape LLRS = new FrameShape(false, 4);
    private static final float[][] FRAMES = {{1.5f, -2.25f, 3, -4.5f}, {0.5f, 6, -7.75f, 8.5f}};
    private static final String CLEAN = "1.5 -2.25 3 -4.5\n0.5 6 -7.75 8.5\n";

    private static float[][] read(String text, FrameShape shape) {
        return Fixtures.read(text.getBytes(UTF_8), FrameFormat.TXT, shape, Fixtures.PLAIN);
    }

    @ParameterizedTest
    @ValueSource(strings = {
        CLEAN,
        "1.5,-2.25,3,-4.5\r\n0.5,6,-7.75,8.5",
        "1.5\t-2.25\t3\t-4.5\t\r0.5|6|-7.75|8.5\r",
        "1,5;-2,25;3;-4,5\n0,5;6;-7,75;8,5\n",
        "1,5 -2,25 3 -4,5\n0,5 6 -7,75 8,5\n",
        "\"1,5\",\"-2,25\",3,\"-4,5\"\n\"0,5\",6,\"-7,75\",\"8,5\"\n",
        "\uFEFF# made today\n\n+1.5e0, \u22122.25, 3., -4.5, # first\n% next\n,,,\n.5, 6, -7.75, 8.5\n",
        "Run 3 at 2.5 dB\nllr[0],llr[1],llr[2],llr[3]\n" + CLEAN,
        "0,1,2,3\n1.5,-2.25,3,-4.5\n0.5,6,-7.75,8.5\n",
        ",0,1,2,3\n7,1.5,-2.25,3,-4.5\n12,0.5,6,-7.75,8.5\n",
        "frame,0,1,2,3\n0,1.5,-2.25,3,-4.5\n1,0.5,6,-7.75,8.5\n",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1.5,-2.25,3,-4.5\n\"2\",0.5,6,-7.75,8.5\n",
        "1 1.5 -2.25 3 -4.5\n2 0.5 6 -7.75 8.5\n",
        "rx1: 1.5 -2.25 3 -4.5\nrx2: 0.5 6 -7.75 8.5\n",
        "llr\n1.5\n-2.25\n3\n-4.5\n\n0.5\n6\n-7.75\n8.5\n",
        "1,5\n-2,25\n3\n-4,5\n0,5\n6\n-7,75\n8,5\n",
        ",0\n0,1.5\n1,-2.25\n2,3\n3,-4.5\n4,0.5\n5,6\n6,-7.75\n7,8.5\n",
        "[[ 1.5  -2.25\n   3.  -4.5 ]\n [ 0.5   6.\n  -7.75  8.5 ]]\n",
        "array([[1.5, -2.25, 3, -4.5],\n       [0.5, 6, -7.75, 8.5]], dtype=float32)\n",
        "x = [1.5 -2.25 3 -4.5; 0.5 6 -7.75 8.5];\n",
        "[\n1.5 -2.25 3 -4.5\n0.5 6 -7.75 8.5\n]\n",
        "[\n [\n 1.5,\n -2.25,\n 3,\n -4.5\n ],\n [\n 0.5,\n 6,\n -7.75,\n 8.5\n ]\n]\n",
        "1.5,-2.25,3,-4.5,0.5,6,-7.75,8.5"})
    void readsTextAsPeopleSaveIt(String text) {
        assertThat(read(text, LLRS)).isDeepEqualTo(FRAMES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsWideEncodingsWithAndWithoutAMark(String charset) {
        for (String text : new String[] {CLEAN, "\uFEFF" + CLEAN}) {
            assertThat(Fixtures.read(text.getBytes(Charset.forName(charset)), FrameFormat.TXT, LLRS, Fixtures.PLAIN))
                    .isDeepEqualTo(FRAMES);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ", ", ";", " ", "\t"})
    void readsWholeNumbersWithEveryPatternOfSigns(String separator) {
        StringBuilder text = new StringBuilder();
        float[][] frames = new float[16][4];
        for (int signs = 0; signs < frames.length; signs++) {
            for (int i = 0; i < 4; i++) {
                int value = ((signs >> i) & 1) == 0 ? 9 - 2 * i : i - 7;
                frames[signs][i] = value;
                text.append(value).append(i < 3 ? separator : "\n");
            }
        }
        assertThat(read(text.toString(), LLRS)).isDeepEqualTo(frames);
        assertThat(read(String.join(separator, "inf", "-2", "3", "-4"), LLRS)[0])
                .containsExactly(Float.POSITIVE_INFINITY, -2, 3, -4);
    }

    @Test
    void keepsTheSignOfInfiniteAndTinyValues() {
        assertThat(read("Inf -inf 1e400 -1e-60", LLRS)[0]).containsExactly(
                Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY, -Float.MIN_NORMAL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0110\n1001\n", "0 1 1 0\n1,0,0,1", "01 10\n10 01", "0,1,2,3\n0,1,1,0\n1,0,0,1",
        "id,bits\n9,0110\n10,1001", "0.0 1.0e+00 1 0\nTrue False false TRUE", "0\n1\n1\n0\n1\n0\n0\n1", "01101001"})
    void readsBitsJoinedOrSeparated(String text) {
        assertThat(read(text, new FrameShape(true, 4))).isDeepEqualTo(new float[][] {{0, 1, 1, 0}, {1, 0, 0, 1}});
    }

    @Test
    void tellsAHeaderOfZeroFromAValueByCountingRows(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("series.csv"), "0\n1.5\n-2.25\n3\n-4.5\n");
        assertThat(Fixtures.read(Input.open(file), FrameFormat.CSV, LLRS, Fixtures.PLAIN)[0]).isEqualTo(FRAMES[0]);
        Files.writeString(file, "0\n1.5\n-2.25\n3\n");
        assertThat(Fixtures.read(Input.open(file), FrameFormat.CSV, LLRS, Fixtures.PLAIN)[0]).startsWith(0, 1.5f);
    }

    @Test
    void countsTheRowsOfAPipeWhereAZeroStandsAboveFractions() {
        assertThat(read("0\n1.5\n-2.25\n3.0\n-4.5\n0.5\n6.0\n-7.75\n8.5\n", LLRS)).isDeepEqualTo(FRAMES);
        assertThat(read("0\n1.5\n-2.25\n3.5\n", LLRS)).isDeepEqualTo(new float[][] {{0, 1.5f, -2.25f, 3.5f}});
        assertThatIllegalArgumentException().isThrownBy(() -> read("0\n1.5\n-2.25\n3.5\n1.5\n2.5\n", LLRS))
                .withMessageContaining("2 values more");
    }

    @Test
    void doesNotWaitForTheEndOfAPipeOfBitsThatStartsWithZero() throws IOException {
        List<String> notes = new ArrayList<>();
        FrameReader reader = FrameReaders.open(Fixtures.endless("", "0\n1\n"), FrameFormat.TXT, new FrameShape(true, 4),
                new ReadOptions(null, null, null, notes::add));
        float[] frame = new float[4];
        assertThat(reader.read(frame)).isTrue();
        assertThat(frame).containsExactly(0, 1, 0, 1);
        assertThat(notes).singleElement().asString().contains("--skip-lines 1");
    }

    @Test
    void doesNotCountAnIndexAmongFramesInColumns() throws IOException {
        byte[] text = "0 1.5 0.5\n1 -2.25 6\n2 3 -7.75\n3 -4.5 8.5".getBytes(UTF_8);
        ReadOptions columns = new ReadOptions(Axis.COLUMNS, null, null, _ -> {});
        assertThat(Fixtures.read(text, FrameFormat.TXT, LLRS, columns)).isDeepEqualTo(FRAMES);
        try (Input input = Input.standard(new ByteArrayInputStream(text))) {
            assertThat(FrameReaders.open(input, FrameFormat.TXT, LLRS, columns).frames()).isEqualTo(2);
        }
    }

    @Test
    void readsOnAfterMillionsOfClosingBrackets() {
        assertThat(read("]".repeat(2_000_000) + "\n" + CLEAN, LLRS)).isDeepEqualTo(FRAMES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5 0.5\n-2.25 6\n3 -7.75\n-4.5 8.5", "0,1\n1.5,0.5\n-2.25,6\n3,-7.75\n-4.5,8.5",
        ",0,1\n0,1.5,0.5\n1,-2.25,6\n2,3,-7.75\n3,-4.5,8.5"})
    void readsFramesInColumnsWhenTold(String text) {
        ReadOptions columns = new ReadOptions(Axis.COLUMNS, null, null, _ -> {});
        assertThat(Fixtures.read(text.getBytes(UTF_8), FrameFormat.TXT, LLRS, columns)).isDeepEqualTo(FRAMES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "1.5 2 3 4/1 NaN 3 4 | line 2 has 'NaN'",
        "nan nan nan nan/1.5 2 3 4 | line 1 has 'nan'",
        "1.5 2x 3 4/1.5 2 3 4 | line 1 has '2x'",
        "1.5 2 3 4/1.5 2 3 | line 2 has 3 values",
        "#VALUE!,2,3,4/1.5,2,3,4 | line 1 has '#VALUE!'",
        "(1.5)/2/3/4 | line 1 has '(...)'",
        "0,1.5,,3,4 | line 1 has an empty cell",
        "1 2 3 4/1.5 2 3 4 | --skip-lines 1",
        "1 5 5 5 5/7 5 5 5 5 | does not count up",
        "1.5 0.5/2.5 6/3 7/4 8 | --frames-in columns",
        "[1.5 2 ... 3 4] | shortened for printing",
        "011010010110 | encode --ebn0",
        "1.5/2/3/4/5/6 | mid-frame",
        "# nothing | no frames"})
    void namesTheLineAndTheCause(String lines, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> read(lines.replace('/', '\n'), LLRS))
                .withMessageContaining(message);
    }
}
