package io.polarlane.cli.frames;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinaryFramesTest {
    private static final FrameShape LLRS = new FrameShape(false, 3);
    private static final float[][] FRAMES = {{1, 2, 3}, {4, 5, 6}};

    @TempDir
    Path folder;

    private static float[][] npy(String type, String fortranOrder, String shape, byte[] data) {
        return Fixtures.read(Fixtures.npy(type, fortranOrder, shape, data), FrameFormat.NPY, LLRS, Fixtures.PLAIN);
    }

    @Test
    void readsNumpyInEitherOrderAndByteOrder() {
        byte[] interleaved = Fixtures.doubles(BIG_ENDIAN, 1, 4, 2, 5, 3, 6);
        byte[] sequential = Fixtures.doubles(LITTLE_ENDIAN, 1, 2, 3, 4, 5, 6);
        assertThat(npy(">f8", "True", "(2, 3)", interleaved)).isDeepEqualTo(FRAMES);
        assertThat(npy(">f8", "False", "(3, 2)", interleaved)).isDeepEqualTo(FRAMES);
        assertThat(npy("<f8", "False", "(2, 1, 3)", sequential)).isDeepEqualTo(FRAMES);
        assertThat(npy("<f8", "True", "(3, 2)", sequential)).isDeepEqualTo(FRAMES);
        assertThat(npy("|i1", "False", "(6,)", new byte[] {1, 2, 3, 4, 5, 6})).isDeepEqualTo(FRAMES);
    }

    @Test
    void refusesNumpyThatIsComplexMisshapenOrShorterThanItsHeader() {
        assertThatIllegalArgumentException().isThrownBy(() -> npy("<c8", "False", "(3,)", new byte[24]))
                .withMessageContaining("complex");
        assertThatIllegalArgumentException().isThrownBy(() -> npy("<f4", "False", "(2, 6)", new byte[48]))
                .withMessageContaining("2x6");
        assertThatIllegalArgumentException().isThrownBy(() -> npy("<f4", "True", "(999999999999, 3)", new byte[12]))
                .withMessageContaining("12 follow");
    }

    @Test
    void readsRealSigMfRecordingsAndRefusesComplexOnes() throws IOException {
        ByteBuffer samples = ByteBuffer.allocate(14);
        samples.asShortBuffer().put(new short[] {99, 1, 2, 3, 4, 5, 6});
        Files.write(folder.resolve("r.sigmf-data"), samples.array());
        String json = "{\"global\": {\"core:datatype\": \"ri16_be\"}, \"captures\": [{\"core:header_bytes\": 2}]}";
        Path meta = Files.writeString(folder.resolve("r.sigmf-meta"), json);
        assertThat(Fixtures.read(Input.open(meta), FrameFormat.SIGMF, LLRS, Fixtures.PLAIN)).isDeepEqualTo(FRAMES);
        Files.writeString(meta, json.replace("ri16", "ci16"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fixtures.read(Input.open(meta), FrameFormat.SIGMF, LLRS, Fixtures.PLAIN))
                .withMessageContaining("complex");
    }

    @Test
    void refusesASigMfExtensionByNameUnlessItIsOptional() throws IOException {
        Files.write(folder.resolve("r.sigmf-data"), new byte[] {1, 2, 3, 4, 5, 6});
        String json = """
                {"global": {"core:extensions": [{"name": "antenna", "optional": true, "more": {"optional": false}},
                    {"optional": FLAG, "name": "packing"}], "core:datatype": "ri8"}}""";
        Path meta = Files.writeString(folder.resolve("r.sigmf-meta"), json.replace("FLAG", "true"));
        assertThat(Fixtures.read(Input.open(meta), FrameFormat.SIGMF, LLRS, Fixtures.PLAIN)).isDeepEqualTo(FRAMES);
        Files.writeString(meta, json.replace("FLAG", "false"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fixtures.read(Input.open(meta), FrameFormat.SIGMF, LLRS, Fixtures.PLAIN))
                .withMessageContaining("the extension 'packing'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "'\"core:datatype\": \"a\\nb\"' | is 'a?b'",
        "'\"core:datatype\": \"ri8\", \"core:dataset\": \"a\\nb\"' | a?b'; check its name",
        "'\"core:datatype\": \"ri8\", \"core:dataset\": \"a\\ud800\"' | cannot be a file's name",
        "'\"core:datatype\": \"ri8\", \"core:dataset\": \"..\"' | is a folder"})
    void refusesOddSigMfValuesInOneLine(String global, String message) throws IOException {
        Path meta = Files.writeString(folder.resolve("r.sigmf-meta"), "{\"global\": {" + global + "}}");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fixtures.read(Input.open(meta), FrameFormat.SIGMF, LLRS, Fixtures.PLAIN))
                .withMessageContaining(message);
    }

    @Test
    void keepsTheLargestUnsignedValuesPositive() throws IOException {
        byte[] ones = new byte[3 * Long.BYTES];
        Arrays.fill(ones, (byte) -1);
        Input file = Input.standard(new ByteArrayInputStream(Fixtures.npy("<u8", "False", "(3,)", ones)));
        assertThat(FrameReaders.vector(file, FrameFormat.NPY, 3)).containsOnly(0x1p64f);
    }

    @Test
    void packsBitsFromTheLeftAndPadsEachFrame() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (FrameWriter writer = new FrameWriter("-", out, FrameFormat.HEX, new FrameShape(true, 10))) {
            writer.write(new byte[] {1, 0, 1, 0, 0, 0, 0, 1, 1, 1});
            writer.commit();
        }
        assertThat(out.toString(StandardCharsets.US_ASCII)).isEqualTo("A1C0\n");
        assertThatIllegalArgumentException().isThrownBy(
                () -> Fixtures.read(new byte[] {0, 1}, FrameFormat.BIN, new FrameShape(true, 10), Fixtures.PLAIN))
                .withMessageContaining("beyond");
    }
}
