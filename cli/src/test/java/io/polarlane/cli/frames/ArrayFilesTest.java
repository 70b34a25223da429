package io.polarlane.cli.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.cli.Main;
import io.polarlane.cli.fuzz.Contract;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of several arrays. h5py and NumPy wrote them, with the numbers from -7 to 7 as five frames of three. */
class ArrayFilesTest {
    private static final FrameShape LLRS = new FrameShape(false, 3);
    private static final float[][] FRAMES = {{-7, -6, -5}, {-4, -3, -2}, {-1, 0, 1}, {2, 3, 4}, {5, 6, 7}};

    @TempDir
    Path folder;

    private static byte[] fixture(String name) throws IOException {
        try (InputStream in = ArrayFilesTest.class.getResourceAsStream("/io/polarlane/cli/arrays/" + name)) {
            return in.readAllBytes();
        }
    }

    private float[][] read(byte[] content, FrameFormat format, FrameShape shape, String variable) throws IOException {
        Path file = Files.write(Files.createTempFile(folder, "frames", ""), content);
        return Fixtures.read(Input.open(file), format, shape, new ReadOptions(null, variable, null, _ -> {}));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "chunked", "rows", "compact"})
    void readsEachStorageOfVersion73FromAFileOrAPipe(String variable) throws IOException {
        assertThat(read(fixture("v73.mat"), FrameFormat.MAT, LLRS, variable)).isDeepEqualTo(FRAMES);
        assertThat(Fixtures.read(fixture("v73.mat"), FrameFormat.MAT, LLRS,
                new ReadOptions(null, variable, null, _ -> {}))).isDeepEqualTo(FRAMES);
    }

    @Test
    void knowsVersion73ByItsNumberWhateverTheTextSays() throws IOException {
        byte[] early = fixture("v73.mat");
        early["MATLAB 7.".length()] = '0';
        assertThat(read(early, FrameFormat.MAT, LLRS, "plain")).isDeepEqualTo(FRAMES);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void saysHowToMakeASparseMatrixFull(boolean version73) throws IOException {
        byte[] content = version73 ? fixture("large-chunk.mat") : MatBytes.file(MatBytes.element(MatBytes.MATRIX,
                MatBytes.flags(5), MatBytes.element(5, MatBytes.ints(4, 4)), MatBytes.name("T")));
        Input input = Input.standard(new ByteArrayInputStream(content));
        assertThatIllegalArgumentException().isThrownBy(() -> BitTable.square(input, FrameFormat.MAT, 4))
                .withMessageContaining("T = full(T)");
    }

    @Test
    @Tag("slow")
    void aSoundChunkThatTheHeapCannotHoldIsNotCalledDamaged() throws Exception {
        Path file = Files.write(folder.resolve("large.mat"), fixture("large-chunk.mat"));
        Process child = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m", "-cp", System.getProperty("java.class.path"), Main.class.getName(), "decode", "-N=1024",
                "-K=1", "--variable=llrs", file.toString()).redirectErrorStream(true).start();
        assertThat(child.getInputStream()).asString(StandardCharsets.UTF_8).contains("out of memory", "-Xmx");
        assertThat(child.waitFor()).isOne();
    }

    @Test
    void readsALogicalOfVersion73AsBits() throws IOException {
        assertThat(read(fixture("v73.mat"), FrameFormat.MAT, new FrameShape(true, 3), "truth")[1])
                .containsExactly(0, 1, 0);
    }

    @ParameterizedTest
    @CsvSource({"v73.mat, , --variable", "v73.mat, z, real matrix", "v73.mat, s, real matrix",
        "v73.mat, none, real matrix", "v73.mat, truth, bits or unsigned", "v73.mat, q, no variable 'q'",
        "several.npz, , --variable", "several.npz, title, real matrix", "several.npz, q, no variable 'q'"})
    void refusesAVariableThatHoldsNoLlrs(String file, String variable, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(fixture(file), FrameFormat.ofExtension(file), LLRS, variable))
                .withMessageContaining(message);
    }

    @Test
    void picksAnArrayOfAnArchiveInEitherOrder() throws IOException {
        assertThat(read(fixture("several.npz"), FrameFormat.NPZ, LLRS, "x")).isDeepEqualTo(FRAMES);
        assertThat(read(fixture("several.npz"), FrameFormat.NPZ, LLRS, "y")).isDeepEqualTo(Arrays.copyOf(FRAMES, 2));
    }

    @Test
    void neverMisreadsAnArchiveWithAWrongByte() throws IOException {
        byte[] archive = fixture("several.npz");
        int refused = 0;
        for (int i = 0; i < archive.length; i += 3) {
            byte[] damaged = archive.clone();
            damaged[i] ^= 0x10;
            refused += Contract.check(
                    () -> assertThat(read(damaged, FrameFormat.NPZ, LLRS, "x")).isDeepEqualTo(FRAMES)) ? 0 : 1;
        }
        assertThat(refused).isPositive();
    }
}
