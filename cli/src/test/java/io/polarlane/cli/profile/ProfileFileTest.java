package io.polarlane.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.Code;
import io.polarlane.cli.io.Limits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ProfileFileTest {
    private static int[] read(String prefix, byte[] content, ProfileShape shape) throws IOException {
        Path file = Files.write(Files.createTempFile("profile", ".txt"), content);
        try {
            boolean[] mask = ProfileFile.read(prefix + file, shape);
            return IntStream.range(0, mask.length).filter(i -> mask[i]).toArray();
        } finally {
            Files.delete(file);
        }
    }

    private static int[] read(String prefix, String lines, int dataBits) throws IOException {
        return read(prefix, lines.replace('/', '\n').getBytes(StandardCharsets.UTF_8), ProfileShape.whole(8, dataBits));
    }

    @Property(seed = "3", tries = 250)
    void everyExportReadsBack(@ForAll ProfileFormat format, @ForAll @IntRange(min = 1, max = 7) int levels,
            @ForAll long seed) throws IOException {
        int length = 1 << levels;
        Random random = new Random(seed);
        List<Integer> order = new ArrayList<>(IntStream.range(0, length - 1).boxed().toList());
        Collections.shuffle(order, random);
        order.addFirst(length - 1);
        int[] best = order.stream().mapToInt(i -> i).toArray();
        int[] data = IntStream.of(best).limit(1 + random.nextInt(length)).sorted().toArray();
        assertThat(read("", format.write(length, data, best), ProfileShape.whole(length, data.length)))
                .isEqualTo(data);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "''| 00000111", "''| 0, 0, 0, 0, 0, 1, 1, 1", "''| mask/0.0/0/0/0/0/1.0e+00/True/1", "''| 0x07",
        "''| # data/x = [6 7 8];", "''| 0 1 2 3 4", "data0:| 7;5;6", "frozen1:| 1 2 3 4 5", "frozen-mask:| 11111000",
        "''| 7 6 5 3 4 2 1 0", "''| 1 2 3 5 4 6 7 8", "''| 8/awgn/0.750/7 6 5 3 4 2 1 0",
        "''| 0 1 2 4 8 3 5 9 6 10 12 7 11 13 14 15", "''| 0;0/1;1/2;2/3;4/4;3/5;5/6;6/7;7"})
    void readsEachFormWhereOnlyOneFits(String prefix, String lines) throws IOException {
        assertThat(read(prefix, lines, 3)).containsExactly(5, 6, 7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "5 6 7 | 3 | data1:", "0 1 2 4 | 4 | frozen0:", "6 7 5 3 4 2 0 1 | 3 | reverse-order:",
        "11111000 | 3 | frozen-mask:", "11101000 | 4 | frozen-mask:", "0000111 | 3 | has 7 positions",
        "00000011 | 3 | 2 are data bits", "5 7 | 3 | lists 2 positions", "5 5 7 | 3 | twice", "5/6/-7 | 3 | line 3"})
    void refusesWhatIsAmbiguousOrDoesNotFit(String lines, int dataBits, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> read("", lines, dataBits)).withMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"true | 3 | 3 4 5", "false | 6 | 2 3 4 5 6 7"})
    void anOrderPassesOverShortenedAndPuncturedPositions(boolean shortened, int dataBits, String positions)
            throws IOException {
        Code.Builder builder = shortened ? Code.polar(6, dataBits).shortened() : Code.polar(6, dataBits).punctured();
        byte[] order = "7 6 5 3 4 1 2 0".getBytes(StandardCharsets.US_ASCII);
        assertThat(read("", order, ProfileShape.of(builder, dataBits)))
                .isEqualTo(Arrays.stream(positions.split(" ")).mapToInt(Integer::parseInt).toArray());
    }

    @ParameterizedTest
    @EnumSource(ProfileFormat.class)
    void readsEachFormOfTheFirstRelease(ProfileFormat form) throws IOException, URISyntaxException {
        Path file = Path.of(getClass().getResource("/io/polarlane/cli/format1/profiles/" + form + ".txt").toURI());
        assertThat(read("", Files.readAllBytes(file), ProfileShape.of(Code.polar(24, 16), 16)))
                .containsExactly(6, 7, 9, 10, 11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 22, 23);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"title/ | 1001 | 1000 lines of titles", "1/ | 2097169 | 2097168 numbers",
        "/ | 5000001 | 5000000 lines", "1 | 16777217 | longer than 16 MiB; write one position a line"})
    @Tag("slow")
    void refusesTextPastEachLimit(String piece, int times, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> read("", piece.repeat(times), 3))
                .withMessageContaining(message);
    }

    @Test
    void refusesAHugeFileByItsSize(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("capture.txt");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(Limits.PROFILE_BYTES + 1);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ProfileFile.read(file.toString(), ProfileShape.whole(8, 3)))
                .withMessageContaining("more than 64 MiB");
    }

    @Test
    void namesTheFormatsOfAProfileWhenGivenABinaryFile() {
        assertThatIllegalArgumentException().isThrownBy(() -> read("", "11\1\2", 3)).withMessageContaining(".npy");
    }

    @Property(seed = "4", tries = 200)
    void anyTextGivesAProfileThatFitsOrARefusal(
            @ForAll @StringLength(max = 20) @Chars({'0', '1', '5', '7', '8', 'x', 'F', ' ', '/', '.', '[', '='})
            String lines) throws IOException {
        try {
            assertThat(read("", lines, 3)).hasSize(3);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).hasMessageContaining(".txt: ");
        }
    }
}
