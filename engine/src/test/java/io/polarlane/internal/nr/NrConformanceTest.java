package io.polarlane.internal.nr;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.Code;
import io.polarlane.Frames;
import io.polarlane.Vectors;
import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.OuterCode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NrConformanceTest {
    /** One object of cases.json, which holds only numbers and lists of bit strings. */
    private record Case(String name, String body) {
        int number(String key) {
            return Integer.parseInt(field(key, "(\\d+)"));
        }

        byte[][] rows(String key) {
            return Arrays.stream(field(key, "\\[([^]]*)]").split(","))
                    .map(row -> Frames.bits(row.replaceAll("[^01]", ""))).toArray(byte[][]::new);
        }

        private String field(String key, String value) {
            Matcher matcher = Pattern.compile('"' + key + "\":\\s*" + value).matcher(body);
            assertThat(matcher.find()).as("%s has %s", name, key).isTrue();
            return matcher.group(1);
        }
    }

    @Test
    void dciCodewordsMatchAndDecode() throws IOException {
        for (Case dci : cases("nrDCIencode", 4)) {
            Code code = Code.nrDci(dci.number("E"), dci.number("A"), dci.number("rnti"));
            byte[] payload = dci.rows("dciBits")[0];
            assertThat(code.encode(payload)).as(dci.name).isEqualTo(dci.rows("dciCW")[0]);
            assertDecodes(code, payload);
        }
    }

    @ParameterizedTest
    @CsvSource({"1023,400", "127,29", "45,30", "70,28", "70,32"})
    void sionnasUplinkCodewordsMatchAndDecode(int e, int a) throws IOException {
        String name = "sionna/E" + e + "_k" + a + "_K" + (a + 11);
        float[] payloads = Vectors.npy(name + "_u.npy");
        float[] codewords = Vectors.npy(name + "_c.npy");
        Code code = Code.nrUci(e, a);
        assertThat(payloads).isNotEmpty();
        for (int frame = 0; frame < payloads.length / a; frame++) {
            assertThat(code.encode(row(payloads, frame, a))).as("frame %d", frame).isEqualTo(row(codewords, frame, e));
            assertDecodes(code, row(payloads, frame, a));
        }
    }

    @Test
    void segmentationAndCrcMatch() throws IOException {
        for (Case split : cases("polar_cbsegment", 6)) {
            Framing framing = NrChannels.uci(split.number("Euci"), split.number("A"), 2);
            assertThat(framing.blocks()).as(split.name).isEqualTo(split.number("C"));
            assertThat(framing.matching().length()).as(split.name).isEqualTo(split.number("Er"));
            for (int block = 0; block < framing.blocks(); block++) {
                long[] data = framing.newBuffer();
                framing.segmentation().pack(split.rows("in")[0], block, data);
                framing.outer().encode(data);
                assertThat(unpack(data, framing.mother().data().count()))
                        .as(split.name).isEqualTo(split.rows("outd")[block]);
            }
        }
    }

    @Test
    void polarEncodingMatches() throws IOException {
        for (Case stage : cases("polarencoder", 6)) {
            NrPolar block = new NrPolar(stage.number("K"), stage.number("E"), stage.number("nMax") == 10);
            long[] data = pack(stage.rows("in")[0], block.motherLength());
            long[] codeword = new long[data.length];
            if (stage.number("iIL") == 1) {
                new OuterCode(block.k(), null, 0, NrInterleavers.input(block.k()), null).encode(data);
            }
            block.mother().encode(data, codeword);
            assertThat(unpack(codeword, block.motherLength())).as(stage.name).isEqualTo(stage.rows("outd")[0]);
        }
    }

    @Test
    void rateMatchingMatches() throws IOException {
        for (Case stage : cases("polarratematch", 6)) {
            NrPolar block = new NrPolar(stage.number("K"), stage.number("E"), stage.number("iBIL") == 1);
            assertThat(block.motherLength()).as(stage.name).isEqualTo(stage.number("N"));
            byte[] sent = new byte[block.e()];
            block.matching().send(pack(stage.rows("in")[0], block.motherLength()), sent, 0);
            assertThat(sent).as(stage.name).isEqualTo(stage.rows("outd")[0]);
        }
    }

    @Test
    void interleaversFollowTheStandardsTables() throws IOException {
        int[][] tables = Files.readAllLines(Vectors.path("nr/tables.txt")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> Arrays.stream(line.split(" ")).mapToInt(Integer::parseInt).toArray())
                .toArray(int[][]::new);
        assertThat(NrInterleavers.input(164)).isEqualTo(tables[0]);
        assertThat(NrInterleavers.subBlock(32)).isEqualTo(tables[1]);
    }

    private static void assertDecodes(Code code, byte[] payload) {
        byte[] decoded = new byte[payload.length];
        assertThat(code.decoder("pscl:L=8").decode(Frames.clean(code, payload, 6), decoded)).isTrue();
        assertThat(decoded).isEqualTo(payload);
    }

    private static List<Case> cases(String kind, int count) throws IOException {
        List<Case> cases = Pattern.compile("\"(" + kind + "\\w+)\":\\s*\\{([^}]*)}")
                .matcher(Files.readString(Vectors.path("nr/cases.json"))).results()
                .map(match -> new Case(match.group(1), match.group(2))).toList();
        assertThat(cases).hasSizeGreaterThanOrEqualTo(count);
        return cases;
    }

    private static byte[] row(float[] values, int row, int length) {
        byte[] bits = new byte[length];
        for (int i = 0; i < length; i++) {
            bits[i] = (byte) values[row * length + i];
        }
        return bits;
    }

    private static long[] pack(byte[] bits, int capacity) {
        long[] words = new long[Bits.words(capacity)];
        Bits.pack(bits, 0, bits.length, words);
        return words;
    }

    private static byte[] unpack(long[] words, int count) {
        byte[] bits = new byte[count];
        Bits.unpack(words, count, bits, 0);
        return bits;
    }
}
