package io.polarlane.internal.nr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.Frames;
import io.polarlane.internal.code.Framing;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NrChannelsTest {
    @Property(tries = 200, seed = "1")
    void uciRoundTrips(@ForAll @IntRange(min = 12, max = 1706) int a, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int shortest = a >= 1013 ? 2 * ((a + 1) / 2 + 11) : a + (a < 20 ? 9 : 11);
        assertRoundTrips(Code.nrUci(length(shortest, a >= 360 ? 16385 : 8192, random), a), random);
    }

    @Property(tries = 200, seed = "2")
    void dciRoundTrips(@ForAll @IntRange(min = 12, max = 140) int a, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        assertRoundTrips(Code.nrDci(length(a + 24, 8192, random), a, random.nextInt(1 << 16)), random);
    }

    @Test
    void everyShortUciWithParityChecksRoundTrips() {
        SplittableRandom random = new SplittableRandom(3);
        for (int a = 12; a < 20; a++) {
            for (int e = a + 9; e <= 300; e++) {
                assertRoundTrips(Code.nrUci(e, a), random);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1023,1012", "1087,1012", "1088,1012", "1036,1013", "1728,1706", "16385,1706", "8192,359", "1089,361"})
    void uciRoundTripsAtTheEdgesOfItsRange(int e, int a) {
        assertRoundTrips(Code.nrUci(e, a), new SplittableRandom(4));
    }

    @Test
    void bchIsADciWithoutLeadingOnesOrMask() {
        Code bch = Code.nrBch();
        Code dci = Code.nrDci(864, 32, 0);
        byte[] payload = Frames.payload(bch, new SplittableRandom(5));
        // The leading ones add the same word to every DCI codeword.
        byte[] expected = dci.encode(payload);
        byte[] offset = dci.encode(new byte[32]);
        for (int i = 0; i < expected.length; i++) {
            expected[i] ^= offset[i];
        }
        assertThat(bch.encode(payload)).isEqualTo(expected);
        assertThat(bch.motherLength()).isEqualTo(512);
        assertRoundTrips(bch, new SplittableRandom(6));
    }

    @Test
    void anotherRntiFailsTheCrc() {
        Code sent = Code.nrDci(432, 40, 0x4601);
        float[] llrs = Frames.clean(sent, Frames.payload(sent, new SplittableRandom(7)), 4);
        assertThat(Code.nrDci(432, 40, 0x1234).decoder("scl:L=8").decode(llrs, new byte[40])).isFalse();
    }

    @Test
    void twoBlocksOfAnOddLengthEndInAZero() {
        Code even = Code.nrUci(1200, 401);
        byte[] payload = Frames.payload(even, new SplittableRandom(8));
        byte[] codeword = new byte[1201];
        Arrays.fill(codeword, (byte) 1);
        Code.nrUci(1201, 401).encoder().encode(payload, codeword);
        assertThat(codeword).isEqualTo(Arrays.copyOf(even.encode(payload), 1201));
    }

    @ParameterizedTest
    @CsvSource({"0,600,201", "600,1200,0"})
    void oneRuinedBlockFailsTheFrameAndSparesTheOther(int from, int to, int spared) {
        Code code = Code.nrUci(1200, 402);
        SplittableRandom random = new SplittableRandom(9);
        byte[] payload = Frames.payload(code, random);
        float[] llrs = Frames.clean(code, payload, 4);
        for (int i = from; i < to; i++) {
            llrs[i] = (float) random.nextGaussian();
        }
        byte[] decoded = new byte[402];
        assertThat(code.decoder("scl:L=2").decode(llrs, decoded)).isFalse();
        assertThat(Arrays.copyOfRange(decoded, spared, spared + 201))
                .isEqualTo(Arrays.copyOfRange(payload, spared, spared + 201));
    }

    @Test
    void aFillerBitOfOneFailsTheFrame() {
        byte[] payload = new byte[402];
        payload[0] = 1;
        float[] llrs = Frames.clean(Code.nrUci(1200, 402), payload, 4);
        assertThat(Code.nrUci(1200, 401).decoder("sc").decode(llrs, new byte[401])).isFalse();
    }

    @Test
    void repeatedLlrsAddUpAndOppositeCertaintiesCancel() {
        Code code = Code.nrBch();
        byte[] payload = Frames.payload(code, new SplittableRandom(10));
        Decoder decoder = code.decoder("sc");
        for (int weakStart : new int[] {0, 512}) {
            float[] llrs = Frames.clean(code, payload, 4);
            for (int i = weakStart; i < weakStart + 352; i++) {
                llrs[i] *= -0.5f;
            }
            assertThat(decoder.decode(llrs)).isEqualTo(payload);
        }
        float[] certain = Frames.clean(code, payload, Float.POSITIVE_INFINITY);
        certain[700] = -certain[700];
        assertThat(decoder.decode(certain)).isEqualTo(payload);
    }

    @Test
    void coverageCountsEachCopy() {
        Framing bch = NrChannels.bch(864, 32);
        assertThat(Arrays.stream(bch.coverage()).filter(times -> times == 2).count()).isEqualTo(864 - 512);
        assertThat(Arrays.stream(bch.coverage()).sum()).isEqualTo(864);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        uci | 100   | 0    | 1 to 1706
        uci | 4000  | 1707 | 1 to 1706
        uci | 20    | 12   | from 21 to 8192
        uci | 8193  | 359  | from 370 to 8192
        uci | 16386 | 360  | from 371 to 16385
        uci | 1035  | 1013 | from 1036 to 16385
        dci | 35    | 8    | from 36 to 8192
        uci | 4     | 5    | from 5 to 8192
        dci | 432   | 141  | 1 to 140
        dci | 63    | 40   | from 64 to 8192
        dci | 8193  | 40   | from 64 to 8192
        """)
    void aForbiddenSizeGetsTheAllowedRange(String channel, int e, int a, String range) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> (channel.equals("uci") ? Code.nrUci(e, a) : Code.nrDci(e, a, 0)).encoder())
                .withMessageContaining(range);
    }

    /** Even in the logarithm, so that shortening and puncturing come up as well as repetition. */
    private static int length(int min, int max, SplittableRandom random) {
        return (int) Math.round(min * Math.pow((double) max / min, random.nextDouble()));
    }

    private static void assertRoundTrips(Code code, SplittableRandom random) {
        byte[] payload = Frames.payload(code, random);
        byte[] decoded = new byte[payload.length];
        assertThat(code.decoder("pscl:L=2").decode(Frames.clean(code, payload, 8), decoded)).as("%s", code).isTrue();
        assertThat(decoded).as("%s", code).isEqualTo(payload);
    }
}
