package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polarlane.internal.spectrum.Budget;
import io.polarlane.internal.spectrum.Census;
import io.polarlane.internal.spectrum.PreTransform;
import io.polarlane.internal.spectrum.Survey;
import io.polarlane.internal.spectrum.TreeSearch;
import io.polarlane.internal.spectrum.WordList;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpectrumTest {
    @ParameterizedTest
    @CsvSource({"1, rm, 16, 94488", "133, rm, 16, 3120", "3211, rm, 16, 2160", "1, 5g, 8, 304"})
    void givesThePublishedCounts(String polynomial, String profile, int distance, long count) throws Exception {
        Code code = Code.pac(128, 64).polynomial(polynomial).profile(RateProfile.parse(profile)).build();
        Spectrum spectrum = SpectrumSearch.of(code).maxWeight(distance).run();
        assertThat(spectrum.weights()).containsExactly(distance);
        assertThat(spectrum.count(distance)).isEqualTo(count);
        assertThat(spectrum.isExact(distance)).isTrue();
        assertThat(spectrum.distanceAtLeast()).isEqualTo(distance);
        assertThat(spectrum.isPartial()).isFalse();
    }

    @Test
    void everyMethodAgreesWithBruteForce() throws Exception {
        for (Code code : smallCodes()) {
            long[] truth = bruteForce(code);
            Spectrum whole = SpectrumSearch.of(code).run();
            assertThat(whole.isWhole()).isTrue();
            assertThat(IntStream.range(0, truth.length).mapToLong(whole::count).toArray()).as("%s", code)
                    .isEqualTo(truth);

            Survey survey = new Survey(code.framing(), 0);
            assertThat(survey.run(new Budget(() -> { }), Long.MAX_VALUE, Long.MAX_VALUE, true, 1)).isTrue();
            assertThat(survey.census().provenThrough()).isGreaterThanOrEqualTo(whole.distanceAtMost());
            assertAgrees(code, survey.census(), truth);

            assertAgrees(code, list(code, 16), truth);
            assertThat(list(code, 2 << code.payloadLength()).counts()).as("%s", code).isEqualTo(truth);
        }
    }

    @Test
    void aFrameOfTwoBlocksHasTheLightestWordsOfBoth() throws Exception {
        Code code = Code.nrUci(1100, 360);
        Census block = new Census(550);
        Budget budget = new Budget(() -> { });
        TreeSearch proof = new TreeSearch(new PreTransform(code.framing(), 0, budget), block, budget);
        while (block.provenThrough() < block.lightest()) {
            proof.proveNextWeight();
        }
        Spectrum frame = SpectrumSearch.of(code).maxWeight(block.lightest()).run();
        assertThat(frame.weights()).containsExactly(block.lightest());
        assertThat(frame.count(block.lightest())).isEqualTo(2 * block.counts()[block.lightest()]);
    }

    @Test
    void aLimitLeavesAPartialAnswerThatClaimsNothingFalse() throws Exception {
        Code code = Code.pac(128, 64).build();
        Spectrum spectrum = SpectrumSearch.of(code).timeLimit(Duration.ofNanos(1)).run();
        assertThat(spectrum.isPartial()).isTrue();
        assertThat(spectrum.isExact(16)).isFalse();
        assertThat(16).isBetween(spectrum.distanceAtLeast(), spectrum.distanceAtMost());
        assertThat(spectrum.count(16)).isLessThan(2160);
    }

    @Test
    void reportsProgressAndHearsAnInterrupt() {
        SpectrumSearch endless = SpectrumSearch.of(Code.pac(128, 64).build()).maxWeight(64).exact()
                .onProgress(_ -> Thread.currentThread().interrupt());
        assertThatThrownBy(endless::run).isInstanceOf(InterruptedException.class);
    }

    @Test
    void refusesWhatItCannotDo() {
        SpectrumSearch search = SpectrumSearch.of(Code.pac(128, 64).build());
        assertThatIllegalArgumentException().isThrownBy(() -> search.maxWeight(0));
        assertThatIllegalArgumentException().isThrownBy(() -> search.listSize(1 << 30)).withMessageContaining("524288");
        assertThatIllegalArgumentException().isThrownBy(() -> SpectrumSearch.of(Code.polar(32768, 8192).build()));
    }

    private static List<Code> smallCodes() {
        List<Code> codes = new ArrayList<>(List.of(Code.nrUci(40, 12), Code.nrUci(100, 12), Code.nrUci(300, 12),
                Code.nrDci(108, 12, 0x4601), Code.polar(16, 11).profile(RateProfile.rm()).build()));
        Random random = new Random(15);
        while (codes.size() < 70) {
            int n = random.nextBoolean() ? 4 << random.nextInt(6) : 20 + random.nextInt(120);
            int k = 1 + random.nextInt(Math.min(n, 10));
            boolean pac = random.nextBoolean();
            Code.Builder builder = pac ? Code.pac(n, k).polynomial(Integer.toOctalString(1 + random.nextInt(4000)))
                    : Code.polar(n, k);
            builder.profile(random.nextBoolean() ? RateProfile.pw() : RateProfile.ga(random.nextInt(8)));
            Stream.<Runnable>of(builder::punctured, builder::shortened, builder::bitReversed)
                    .filter(_ -> random.nextInt(3) == 0).forEach(Runnable::run);
            if (!pac && random.nextBoolean()) {
                builder.systematic();
            }
            codes.add((n >= k + 6 && random.nextBoolean() ? builder.crc(Crc.CRC6) : builder).build());
        }
        // Profiles that no designer would choose break the symmetries that a shortcut might assume.
        while (codes.size() < 150) {
            List<Integer> positions = new ArrayList<>(IntStream.range(0, 8 << random.nextInt(3)).boxed().toList());
            Collections.shuffle(positions, random);
            boolean[] data = new boolean[positions.size()];
            int k = 1 + random.nextInt(Math.min(data.length, 11));
            positions.subList(0, k).forEach(position -> data[position] = true);
            codes.add(Code.pac(data.length, k).polynomial(random.nextBoolean() ? "1" : "133")
                    .profile(RateProfile.mask(data)).build());
        }
        return codes;
    }

    private static Census list(Code code, int size) throws InterruptedException {
        Census census = new Census(code.length());
        Budget budget = new Budget(() -> { });
        new WordList(new PreTransform(code.framing(), 0, budget), census, size, code.length()).run(budget);
        return census;
    }

    /** Equal as far as it claims to be proven, and never above. */
    private static void assertAgrees(Code code, Census census, long[] truth) {
        long[] counts = census.counts();
        assertThat(IntStream.range(0, truth.length).filter(weight -> weight <= census.provenThrough()
                ? counts[weight] != truth[weight] : counts[weight] > truth[weight])).as("%s", code).isEmpty();
    }

    /** The distances from the word of the zero payload to all others. */
    private static long[] bruteForce(Code code) {
        byte[] payload = new byte[code.payloadLength()];
        byte[] first = code.encode(payload);
        long[] counts = new long[code.length() + 1];
        for (int value = 1; value < 1 << payload.length; value++) {
            for (int bit = 0; bit < payload.length; bit++) {
                payload[bit] = (byte) ((value >> bit) & 1);
            }
            byte[] word = code.encode(payload);
            counts[IntStream.range(0, word.length).map(i -> word[i] ^ first[i]).sum()]++;
        }
        return counts;
    }
}
