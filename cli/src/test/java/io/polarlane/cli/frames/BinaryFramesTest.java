package io.polarlane.cli.frames;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.cli.frames.ReadOptions.Axis;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

class BinaryFramesTest {
    private static final FrameShape LLRS = new FrameShape(false, 3);
    private static final float[][] FRAMES = {{1, 2, 3}, {4, 5, 6}};

    @TempDir
    Path folder;

    private static float[][] npy(String type, String fortranOrder, String shape, byte[] data) {
        return Fixtures.read(Fixtures.npy(type, fortranOrder, shape, data), FrameFormat.NPY, LLRS, Fixtures.PLAIN);
    }

    private float[][] mat(MatFile content, ReadOptions options) throws IOException {
        Path file = folder.resolve("frames.mat");
        try (var sink = Sinks.newStreamingFile(file.toFile())) {
            Mat5.newWriter(sink).setDeflateLevel(6).writeMat(content);
        }
        return Fixtures.read(Input.open(file), FrameFormat.MAT, LLRS, options);
    }

    private static Matrix matrix(int rows, double... columnMajor) {
        Matrix matrix = Mat5.newMatrix(rows, columnMajor.length / rows);
        for (int i = 0; i < columnMajor.length; i++) {
            matrix.setDouble(i, columnMajor[i]);
        }
        return matrix;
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
    void findsTheFramesOfAMatFileInRowsOrColumns() throws IOException {
        assertThat(mat(Mat5.newMatFile().addArray("snr", Mat5.newScalar(2)).addArray("note", Mat5.newString("abc"))
                .addArray("x", matrix(3, 1, 2, 3, 4, 5, 6)), Fixtures.PLAIN)).isDeepEqualTo(FRAMES);
        assertThat(mat(Mat5.newMatFile().addArray("x", matrix(2, 1, 4, 2, 5, 3, 6)), Fixtures.PLAIN))
                .isDeepEqualTo(FRAMES);
    }

    @Test
    void asksWhichVariableAndWhichAxisOfAMatFile() throws IOException {
        MatFile two = Mat5.newMatFile().addArray("a", matrix(3, 1, 2, 3))
                .addArray("b", matrix(3, 1, 2, 3, 4, 5, 6, 7, 8, 9));
        assertThatIllegalArgumentException().isThrownBy(() -> mat(two, Fixtures.PLAIN))
                .withMessageContaining("--variable");
        assertThatIllegalArgumentException().isThrownBy(() -> mat(two, new ReadOptions(null, "b", null, _ -> {})))
                .withMessageContaining("--frames-in");
        assertThat(mat(two, new ReadOptions(Axis.ROWS, "b", null, _ -> {}))[0]).containsExactly(1, 4, 7);
    }

    @Test
    void saysHowToSaveAVersion73FileAgain() {
        byte[] header = "MATLAB 7.3 MAT-file".getBytes(StandardCharsets.US_ASCII);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fixtures.read(header, FrameFormat.MAT, LLRS, Fixtures.PLAIN))
                .withMessageContaining("'-v7'");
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
