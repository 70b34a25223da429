package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Codes from parity-check and generator matrices, and subcodes that say which of their bits are removed. */
class LinearCodeTest {
    private static final byte[][] HAMMING = rows("1010101", "0110011", "0001111");

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 7, 16, 23, 64, 65, 150, 300})
    void everyCodewordMeetsTheChecksAndDecodesToItsPayload(int n) {
        Random random = new Random(n);
        for (int trial = 0; trial < 8; trial++) {
            int checks = 1 + random.nextInt(n - 1);
            byte[][] h = withSums(independent(checks, n, random), random);
            Code code = inOneOfFourLayouts(Code.fromParityCheck(h), trial).build();
            assertThat(code.payloadLength()).isEqualTo(n - checks);
            byte[] payload = bits(n - checks, random);
            byte[] codeword = code.encode(payload);
            assertThat(times(codeword, transposed(h))).containsOnly(0);
            assertRoundTrip(code, payload);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 7, 16, 23, 64, 65, 150, 300})
    void aGeneratorSendsThePayloadTimesItsIndependentRows(int n) {
        Random random = new Random(n);
        for (int trial = 0; trial < 8; trial++) {
            byte[][] g = independent(1 + random.nextInt(n - 1), n, random);
            Code code = inOneOfFourLayouts(Code.fromGeneratorMatrix(withSums(g, random)), trial).build();
            byte[] payload = bits(g.length, random);
            assertThat(code.encode(payload)).isEqualTo(times(payload, g));
            assertThat(code.warnings().getFirst()).contains("of rank " + g.length, "gets no payload bit");
            assertRoundTrip(code, payload);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sc", "scl:L=4", "pscl:L=8", "ascl:L=8", "scflip", "scl:L=2,arith=exact", "stack", "fano"})
    void everyDecoderGivesAGeneratorsPayloadBehindACrc(String spec) {
        Random random = new Random(1);
        byte[][] g = independent(20, 45, random);
        Code code = Code.fromGeneratorMatrix(g).crc(Crc.CRC6).build();
        int frames = 70;
        byte[] payloads = bits(frames * 14, random);
        float[] llrs = new float[frames * 45];
        for (int frame = 0; frame < frames; frame++) {
            byte[] payload = Arrays.copyOfRange(payloads, 14 * frame, 14 * frame + 14);
            System.arraycopy(clean(code.encode(payload)), 0, llrs, 45 * frame, 45);
        }
        Decoder decoder = code.decoder(DecoderOptions.parse(spec).withEbN0(8).withBackend(Backend.SCALAR));
        Results results = decoder.newResults(frames);
        decoder.decode(Llrs.of(llrs), 0, frames, results);
        assertThat(results.payloads()).isEqualTo(payloads);
        assertThat(IntStream.range(0, frames)).allMatch(results::passed);
    }

    @Test
    void aFullListIsMaximumLikelihoodOnABchCode() {
        Code code = Code.fromParityCheck(bch(4, 0b10011, 2, false)).build();
        List<byte[]> payloads = IntStream.range(0, 128).mapToObj(value -> digits(value, 7)).toList();
        Decoder decoder = code.decoder("scl:L=128,arith=exact");
        Random random = new Random(1);
        for (int frame = 0; frame < 30; frame++) {
            float[] llrs = new float[15];
            IntStream.range(0, 15).forEach(i -> llrs[i] = (float) (3 * random.nextGaussian()));
            assertThat(decoder.decode(llrs)).isEqualTo(payloads.stream().min(Comparator.comparingDouble(payload -> {
                byte[] word = code.encode(payload);
                return IntStream.range(0, 15).mapToDouble(i -> word[i] * llrs[i]).sum();
            })).orElseThrow());
        }
    }

    @Test
    void aPolarCodesChecksGiveBackItsProfileAndItsPayload() {
        Code polar = Code.polar(64, 30).bitReversed().build();
        Code linear = Code.fromParityCheck(checksOf(polar, true)).bitReversed().build();
        assertThat(linear.dataPositions()).isEqualTo(polar.dataPositions());
        byte[] payload = bits(30, new Random(1));
        assertThat(linear.encode(payload)).isEqualTo(polar.encode(payload));
    }

    @Test
    void checksThatSpanTheSameSpaceGiveEqualCodes() {
        Code code = Code.fromParityCheck(HAMMING).build();
        assertThat(Code.fromParityCheck(rows("0001111", "1100110", "0000000", "0110011")).build()).isEqualTo(code);
        assertThat(Code.parse("linear:N=7,checks=AA.66.1E")).isEqualTo(code);
        assertThat(Code.fromParityCheck(rows("1010101", "0110011", "0001110")).build()).isNotEqualTo(code);
        assertThat(code.toString()).startsWith("Linear(7,4), parity-check matrix #").endsWith("punctured from 8");
    }

    @Test
    void saysWhenBitReversalWouldDoBetter() {
        Code polar = Code.polar(128, 64).build();
        assertThat(Code.fromParityCheck(checksOf(polar, false)).build().warnings()).isEmpty();
        assertThat(Code.fromParityCheck(checksOf(polar, true)).bitReversed().build().warnings()).isEmpty();
        assertThat(Code.fromParityCheck(checksOf(polar, true)).build().warnings()).singleElement().asString()
                .contains("badly", "; bit reversal would do better");
        assertThat(Code.fromParityCheck(checksOf(polar, false)).bitReversed().build().warnings()).singleElement()
                .asString().contains("; leaving out bit reversal would do better");
        assertThat(Code.fromParityCheck(checksOf(Code.pac(128, 64).polynomial("1").build(), true)).build().warnings())
                .as("a Reed-Muller code is the same in both orders").isEmpty();
    }

    @Test
    void aBchCodeIsBadInCyclicOrderAndGoodInTheOrderOfItsField() {
        assertThat(Code.fromParityCheck(bch(6, 0b1000011, 5, false)).build().warnings()).singleElement().asString()
                .contains("badly", "bit reversal would not help");
        Code sorted = Code.fromParityCheck(bch(6, 0b1000011, 5, true)).build();
        assertThat(sorted.payloadLength()).isEqualTo(36);
        assertThat(sorted.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        linear:N=2,checks=8.4                     | only the word of zeros
        linear:N=2,generator=8.4.C                | every word
        linear:N=4,generator=0                    | all zeros
        linear:N=4097,checks=                     | from 2 to 4096
        linear:N=7,checks=AB                      | zeros to fill the last
        linear:N=7,checks=A                       | 2 hex digits
        linear:N=7                                | either the key checks
        linear:N=7,K=3,checks=AA.66.1E            | its matrix gives 4
        linear:N=7,crc=6,checks=AA.66.1E          | leaves no payload
        linear:N=7,systematic=true,generator=AA   | says how a payload is encoded
        linear:N=7,removed=shortened,at=0,checks= | remove bits at one end
        polar:N=3,K=1,profile=hex:1,shortened=0   | not 0 in every codeword
        polar:N=3,K=1,profile=hex:8,punctured=0   | differ only in punctured bits
        """)
    void refusesWhatIsNoCode(String spec, String words) {
        assertThatIllegalArgumentException().isThrownBy(() -> Code.parse(spec)).withMessageContaining(words);
    }

    @Test
    void refusesABadMatrixAndOptionsThatItReplaces() {
        assertThatIllegalArgumentException().isThrownBy(() -> Code.fromParityCheck(rows("101", "11")))
                .withMessageContaining("row 1 (from 0)");
        assertThatIllegalArgumentException().isThrownBy(() -> Code.fromGeneratorMatrix(rows("121")))
                .withMessageContaining("has 2 in row 0, column 1");
        assertThatIllegalArgumentException().isThrownBy(Code.fromParityCheck(HAMMING).profile(RateProfile.rm())::build)
                .withMessageContaining("leave out the profile");
    }

    @Test
    void aSubcodeMayShortenAnyBitThatItsConstraintsClearAndPunctureToo() {
        // x₁ = u₁ ⊕ u₃ ⊕ u₅ ⊕ u₇, so the last constraint clears it.
        Code code = Code.polar(6, 3).removed(new int[] {1}, new int[] {0}).constraints(Map.of(0, new int[0], 1,
                new int[0], 2, new int[0], 4, new int[0], 7, new int[] {3, 5})).build();
        assertThat(code.encode(rows("100")[0])).isEqualTo(rows("001111")[0]);
        assertThat(code.encode(rows("001")[0])).isEqualTo(rows("101010")[0]);
        IntStream.range(0, 8).forEach(value -> assertRoundTrip(code, digits(value, 3)));
    }

    private static Code.Builder inOneOfFourLayouts(Code.Builder builder, int which) {
        return (which & 1) == 0 ? ((which & 2) == 0 ? builder.shortened() : builder.punctured())
                : ((which & 2) == 0 ? builder : builder.shortenedByBitReversal()).bitReversed();
    }

    private static void assertRoundTrip(Code code, byte[] payload) {
        Code parsed = Code.parse(code.spec());
        assertThat(parsed).isEqualTo(code).hasToString(code.toString());
        for (String spec : List.of("scl:L=2,backend=scalar", "scl:L=2,arith=exact")) {
            assertThat(parsed.decoder(spec).decode(clean(code.encode(payload)))).as(spec).isEqualTo(payload);
        }
    }

    /** The columns of F at the frozen positions. */
    private static byte[][] checksOf(Code polar, boolean bitReversed) {
        int n = polar.length();
        int[] data = polar.dataPositions();
        return IntStream.range(0, n).filter(i -> Arrays.binarySearch(data, i) < 0).mapToObj(frozen -> {
            byte[] check = new byte[n];
            for (int j = 0; j < n; j++) {
                int position = bitReversed ? Integer.reverse(j) >>> (Integer.numberOfLeadingZeros(n) + 1) : j;
                check[j] = (byte) ((position & frozen) == frozen ? 1 : 0);
            }
            return check;
        }).toArray(byte[][]::new);
    }

    /** Column i belongs to αⁱ, or if {@code sorted} to the field's element i + 1. */
    private static byte[][] bch(int m, int polynomial, int errors, boolean sorted) {
        int n = (1 << m) - 1;
        int[] powers = IntStream.iterate(1, x -> 2 * x > n ? (2 * x) ^ polynomial : 2 * x).limit(n).toArray();
        byte[][] h = new byte[m * errors][n];
        for (int row = 0; row < h.length; row++) {
            for (int i = 0; i < n; i++) {
                h[row][sorted ? powers[i] - 1 : i] = (byte) ((powers[i * (2 * (row / m) + 1) % n] >> (row % m)) & 1);
            }
        }
        return h;
    }

    /** Each row has a 1 in a column where those after it have 0. */
    private static byte[][] independent(int count, int n, Random random) {
        int[] pivots = random.ints(0, n).distinct().limit(count).toArray();
        byte[][] rows = new byte[count][];
        for (int i = 0; i < count; i++) {
            rows[i] = bits(n, random);
            for (int j = 0; j <= i; j++) {
                rows[i][pivots[j]] = (byte) (i == j ? 1 : 0);
            }
        }
        return rows;
    }

    /** Puts a copy of the first row after it, and a sum of rows at the end. */
    private static byte[][] withSums(byte[][] rows, Random random) {
        return IntStream.rangeClosed(0, rows.length + 1).mapToObj(
                i -> i <= rows.length ? rows[Math.max(0, i - 1)] : times(bits(rows.length, random), rows))
                .toArray(byte[][]::new);
    }

    private static byte[] times(byte[] vector, byte[][] matrix) {
        byte[] product = new byte[matrix[0].length];
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j < product.length; j++) {
                product[j] ^= (byte) (vector[i] & matrix[i][j]);
            }
        }
        return product;
    }

    private static byte[][] transposed(byte[][] matrix) {
        byte[][] columns = new byte[matrix[0].length][matrix.length];
        for (int i = 0; i < matrix.length * columns.length; i++) {
            columns[i / matrix.length][i % matrix.length] = matrix[i % matrix.length][i / matrix.length];
        }
        return columns;
    }

    private static float[] clean(byte[] codeword) {
        float[] llrs = new float[codeword.length];
        IntStream.range(0, llrs.length).forEach(i -> llrs[i] = 12 - 24 * codeword[i]);
        return llrs;
    }

    private static byte[] bits(int count, Random random) {
        byte[] bits = new byte[count];
        IntStream.range(0, count).forEach(i -> bits[i] = (byte) random.nextInt(2));
        return bits;
    }

    private static byte[] digits(int value, int count) {
        return rows(Integer.toBinaryString(value | (1 << count)).substring(1))[0];
    }

    private static byte[][] rows(String... digits) {
        return Arrays.stream(digits).map(row -> {
            byte[] bits = new byte[row.length()];
            IntStream.range(0, bits.length).forEach(i -> bits[i] = (byte) (row.charAt(i) - '0'));
            return bits;
        }).toArray(byte[][]::new);
    }
}
