package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.polarlane.internal.construction.ErasureDesign;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeTest {
    private static final String[] PROFILES = {"rm", "5g", "pw", "ga:2", "bec:0.4"};

    @Test
    void theWorkedPacExampleEncodesAndDecodes() {
        Code code = Code.pac(8, 4).polynomial("321").build();
        assertThat(code.dataPositions()).containsExactly(3, 5, 6, 7);
        assertThat(code.encode(Frames.bits("1001"))).isEqualTo(Frames.bits("00101101"));
        float[] llrs = {-1.68f, -0.74f, 1.71f, -2.3f, 1.07f, 2.03f, -1.69f, 0.22f};
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] *= (float) (-2 * Math.pow(10, 0.25));
        }
        assertThat(code.decoder("scl:L=4").decode(llrs)).isEqualTo(Frames.bits("1001"));
    }

    @Test
    void pacDefaultsToTheReedMullerProfile() {
        assertThat(Code.pac(128, 64).build().profileHex()).isEqualTo("000101170117177F0117177F177F7FFF");
    }

    @Test
    void everyShortLengthRoundTripsAtBothEndsOfTheRate() {
        SplittableRandom random = new SplittableRandom(1);
        for (int n = 2; n <= 130; n++) {
            for (int k : new int[] {1, n / 2, n}) {
                assertRoundTrips(Code.polar(n, k).shortened().build(), random);
                assertRoundTrips(Code.polar(n, k).punctured().build(), random);
                assertRoundTrips(Code.pac(n, k).shortened().build(), random);
                assertRoundTrips(Code.pac(n, k).punctured().build(), random);
            }
        }
    }

    @Property(tries = 200, seed = "2")
    void anyMixOfOptionsRoundTrips(@ForAll @IntRange(min = 12, max = 1024) int n, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean pac = random.nextBoolean();
        int k = random.nextInt(1, n - 10);
        Code.Builder builder = pac ? Code.pac(n, k) : Code.polar(n, k);
        builder.profile(RateProfile.parse(PROFILES[random.nextInt(PROFILES.length)]));
        builder = random.nextBoolean() ? builder.shortened() : builder.punctured();
        builder = random.nextBoolean() ? builder.crc(Crc.CRC11) : builder;
        builder = random.nextBoolean() ? builder.bitReversed() : builder;
        builder = random.nextBoolean() && !pac ? builder.systematic() : builder;
        assertRoundTrips(builder.build(), random);
    }

    @Property(tries = 100, seed = "3")
    void theShortenedBitsOfAPacCodeAreZero(@ForAll @IntRange(min = 3, max = 255) int n, @ForAll long seed) {
        Code code = Code.pac(n, n - 1).build();
        long[] data = code.framing().newBuffer();
        long[] codeword = code.framing().newBuffer();
        Arrays.setAll(data, _ -> seed);
        code.framing().encode(data, codeword);
        assertThat(BitSet.valueOf(codeword).length()).isLessThanOrEqualTo(n);
    }

    @Property(tries = 200, seed = "4")
    void systematicEncodingIsRightForAnyFrozenSet(@ForAll @IntRange(min = 1, max = 9) int stages, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean[] mask = new boolean[1 << stages];
        int k = random.nextInt(mask.length) + 1;
        random.ints(0, mask.length).distinct().limit(k).forEach(position -> mask[position] = true);
        Code code = Code.polar(mask.length, k).profile(RateProfile.mask(mask)).systematic().build();
        byte[] payload = Frames.payload(code, random);
        byte[] codeword = code.encode(payload);
        // The transform is its own inverse, and a code of rate 1 is just the transform.
        byte[] u = Code.polar(mask.length, mask.length).build().encode(codeword);
        for (int i = 0, next = 0; i < mask.length; i++) {
            assertThat(mask[i] ? codeword[i] : u[i]).as("position %d", i).isEqualTo(mask[i] ? payload[next++] : 0);
        }
        assertRoundTrips(code, random);
    }

    @Test
    void bitReversedOrderPermutesTheCodeword() {
        byte[] payload = Frames.payload(Code.polar(64, 40).build(), new SplittableRandom(5));
        byte[] natural = Code.polar(64, 40).build().encode(payload);
        byte[] reversed = Code.polar(64, 40).bitReversed().build().encode(payload);
        for (int i = 0; i < 64; i++) {
            assertThat(reversed[i]).isEqualTo(natural[Integer.reverse(i) >>> 26]);
        }
    }

    @Test
    void lowRatesArePuncturedAndTheRestShortened() {
        assertThat(Code.polar(6, 2).build().framing().coverage()).containsExactly(0, 0, 1, 1, 1, 1, 1, 1);
        double known = Double.POSITIVE_INFINITY;
        assertThat(Code.polar(6, 3).build().framing().coverage()).containsExactly(1, 1, 1, 1, 1, 1, known, known);
        assertThat(Code.pac(6, 2).build().toString()).contains("shortened from 8");
    }

    @ParameterizedTest
    @CsvSource({"polar,264,66,5g", "polar,300,200,5g", "polar,520,130,ga:3", "polar,520,300,ga:3",
        "polar,700,200,bec:0.5", "pac,100,50,rm"})
    void codesOfAnyLengthCorrectErrors(String family, int n, int k, String profile) {
        Code code = (family.equals("pac") ? Code.pac(n, k) : Code.polar(n, k))
                .profile(RateProfile.parse(profile)).build();
        Decoder decoder = code.decoder("pscl:L=8");
        SplittableRandom random = new SplittableRandom(6);
        for (int frame = 0; frame < 50; frame++) {
            byte[] payload = Frames.payload(code, random);
            assertThat(decoder.decode(Frames.noisy(code, payload, 4.5, random))).isEqualTo(payload);
        }
    }

    @Test
    void theErasureDesignAllowsForRemovedBits() {
        double known = Double.POSITIVE_INFINITY;
        // With erasure probability 1/2, the four inputs are erased with these probabilities.
        assertThat(erasures(1, 1, 1, 1)).containsExactly(new double[] {0.9375, 0.5625, 0.4375, 0.0625}, within(1e-12));
        assertThat(erasures(0, 1, 1, 1)).containsExactly(new double[] {1, 0.75, 0.625, 0.125}, within(1e-12));
        assertThat(erasures(1, 1, 1, known)).containsExactly(new double[] {0.875, 0.375, 0.25, 0}, within(1e-12));
    }

    @Test
    void impossibleCodesAreRefusedWithTheReason() {
        assertRefused(Code.polar(1, 1), "from 2 to 1048576");
        assertRefused(Code.polar((1 << 20) + 1, 1), "from 2 to 1048576");
        assertRefused(Code.polar(100, 101), "K from 1 to 100");
        assertRefused(Code.polar(100, 90).crc(Crc.CRC11), "K from 1 to 89");
        assertRefused(Code.polar(8, 3).profile(RateProfile.hex("17")), "marks 4 data bits");
        assertRefused(Code.polar(12, 4).profile(RateProfile.hex("017")), "mother code has 16");
        assertRefused(Code.polar(6, 4).shortened().profile(RateProfile.hex("17")), "last 2 positions frozen");
        assertRefused(Code.polar(6, 4).punctured().profile(RateProfile.hex("47")), "first 2 positions frozen");
    }

    private static double[] erasures(double... coverage) {
        return Arrays.stream(ErasureDesign.logOdds(coverage, 0.5)).map(odds -> 1 / (1 + Math.exp(odds))).toArray();
    }

    private static void assertRefused(Code.Builder builder, String reason) {
        assertThatIllegalArgumentException().isThrownBy(builder::build).withMessageContaining(reason);
    }

    private static void assertRoundTrips(Code code, SplittableRandom random) {
        byte[] payload = Frames.payload(code, random);
        for (String spec : new String[] {"sc", "scl:L=4", "sc:arith=exact"}) {
            assertThat(code.decoder(spec).decode(Frames.clean(code, payload, 8)))
                    .as("%s, %s", code, spec).isEqualTo(payload);
        }
    }
}
