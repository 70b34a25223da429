package io.polarlane.cli.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.cli.frames.ReadOptions.Axis;
import io.polarlane.cli.fuzz.Contract;
import io.polarlane.cli.io.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Past each limit there is a refusal that names it, even where the input never ends. */
class FrameLimitsTest {
    private static final FrameShape LLRS = new FrameShape(false, 3);

    @TempDir
    Path folder;

    private static void assertRefused(Input input, FrameFormat format, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> Fixtures.read(input, format, LLRS, Fixtures.PLAIN))
                .withMessageContaining(message);
    }

    private static void assertRefused(byte[] file, FrameFormat format, String message) {
        assertRefused(Input.standard(new ByteArrayInputStream(file)), format, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"'' | '1 ' | longer than 16 MiB", "[ | '1 1 1 1 /' | 8388608 values in a row",
        "'' | [/ | 1000 deep", "'' | title/ | more than 1000 lines"})
    @Tag("slow")
    void refusesEndlessText(String start, String repeated, String message) {
        assertRefused(Fixtures.endless(start, repeated.replace('/', '\n')), FrameFormat.TXT, message);
    }

    @Test
    void refusesEndlessWideHeadersAndEndlessColumns() {
        assertRefused(Fixtures.endless("", "a ".repeat(10_000) + "\n"), FrameFormat.TXT, "4194304 cells");
        ReadOptions columns = new ReadOptions(Axis.COLUMNS, null, null, _ -> {});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fixtures.read(Fixtures.endless("", "1.5 2\n"), FrameFormat.TXT, LLRS, columns))
                .withMessageContaining("more than 4 values");
    }

    @Test
    void readsAFrameOfTheLongestCodeAsNumpySavesIt() {
        FrameShape longest = new FrameShape(false, 1 << 20);
        byte[] line = "-1.250000000000000000e+00 ".repeat(longest.length()).getBytes(StandardCharsets.US_ASCII);
        float[] frame = new float[longest.length()];
        Arrays.fill(frame, -1.25f);
        assertThat(Fixtures.read(line, FrameFormat.TXT, longest, Fixtures.PLAIN)[0]).isEqualTo(frame);
    }

    @Test
    void refusesAHugeNumpyHeaderAndEndlessBytesAfterAnArray() {
        assertRefused(Fixtures.endless("\u0093NUMPY\2\0\1\0\1\0", " "), FrameFormat.NPY, "more than 64 KiB");
        byte[] array = Fixtures.npy("|i1", "True", "(2, 3)", new byte[6]);
        assertRefused(Fixtures.endless(new String(array, StandardCharsets.ISO_8859_1), "\0"), FrameFormat.NPY,
                "save one array to a file");
    }

    @Test
    void showsOnlyTheFirstOfManyDimensions() {
        String shape = "(0, " + "999999999999999999, ".repeat(60) + ")";
        assertThat(Contract.check(() -> FrameReaders.vector(Input.standard(
                new ByteArrayInputStream(Fixtures.npy("|i1", "True", shape, new byte[0]))), FrameFormat.NPY, 8)))
                .isFalse();
    }

    @Test
    void refusesAnEndlessPipeAsSoonAsItIsNoMatFile() {
        assertRefused(Fixtures.endless("", "\0"), FrameFormat.MAT, "not a MAT-file");
        assertRefused(Fixtures.endless(new String(MatBytes.file(), StandardCharsets.US_ASCII), "\0"), FrameFormat.MAT,
                "damaged");
    }

    @Test
    void refusesAMatFileForItsClaimsWithoutInflatingThem() throws IOException {
        byte[] huge = MatBytes.variable(MatBytes.DOUBLE, 3, 1 << 30, MatBytes.ints(MatBytes.INT8, 3 << 30));
        assertRefused(MatBytes.file(MatBytes.compressed(huge)), FrameFormat.MAT, "claims more than 2 GiB");
        byte[] bomb = MatBytes.variable(MatBytes.DOUBLE, 3, 2, MatBytes.element(MatBytes.INT8, new byte[1 << 20]));
        assertRefused(MatBytes.file(MatBytes.compressed(bomb)), FrameFormat.MAT, "damaged");
        byte[] longName = MatBytes.join(MatBytes.ints(MatBytes.MATRIX, -8), MatBytes.flags(MatVariable.OPAQUE),
                MatBytes.ints(MatBytes.INT8, 1 << 30));
        assertRefused(MatBytes.file(MatBytes.compressed(longName)), FrameFormat.MAT, "more than 8 MiB");
    }

    @Test
    @Tag("slow")
    void refusesAMatFileOfTooManyVariables() throws IOException {
        byte[][] variables = Collections.nCopies(Limits.MAT_VARIABLES + 1, MatBytes.frames()).toArray(byte[][]::new);
        Path file = Files.write(folder.resolve("many.mat"), MatBytes.file(variables));
        assertRefused(Input.open(file), FrameFormat.MAT, "more than 65536 variables");
    }

    @Test
    void refusesSigMfMetadataThatIsTooDeepOrTooLarge() throws IOException {
        Path meta = Files.writeString(folder.resolve("r.sigmf-meta"), "[".repeat(Limits.NESTING + 1));
        assertRefused(Input.open(meta), FrameFormat.SIGMF, "more than 1000 deep");
        Files.writeString(meta, "{\"global\": {\"core:datatype\": \"" + "x".repeat(1 << 20) + "\"}}");
        assertRefused(Input.open(meta), FrameFormat.SIGMF, "far too long");
        try (RandomAccessFile sparse = new RandomAccessFile(meta.toFile(), "rw")) {
            sparse.setLength(Limits.SIGMF_META_BYTES + 1);
        }
        assertRefused(Input.open(meta), FrameFormat.SIGMF, "larger than 256 MiB");
    }
}
