package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.polarlane.Decoder.Candidate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** A list with room for every codeword, against a search through them all. */
class MaximumLikelihoodTest {
    private static final int FRAMES = 4;

    @Property(tries = 150, seed = "7")
    void anExactListOfEveryCodewordIsInOrderOfLikelihood(
            @ForAll boolean pac, @ForAll @IntRange(min = 2, max = 64) int n, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Code code = smallCode(pac, n, random);
        Decoder decoder = code.decoder("scl:arith=exact,L=" + (1 << code.payloadLength()));
        for (int frame = 0; frame < FRAMES; frame++) {
            float[] llrs = Frames.noisy(code, Frames.payload(code, random), -1, random);
            List<byte[]> likeliestFirst = likeliestFirst(code, llrs);
            assertThat(decoder.decode(llrs)).as("%s", code).isEqualTo(likeliestFirst.getFirst());
            assertThat(decoder.decodeList(llrs)).as("%s", code).map(Candidate::payload)
                    .containsExactlyElementsOf(likeliestFirst);
        }
    }

    /** On whole steps min-sum loses nothing, but words can tie, so it is their likelihoods that must agree. */
    @Property(tries = 150, seed = "8")
    void aFastListOfEveryCodewordFindsALikeliestOne(
            @ForAll boolean pac, @ForAll @IntRange(min = 2, max = 64) int n, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Code code = smallCode(pac, n, random);
        Decoder decoder = code.decoder("scl:L=" + (1 << code.payloadLength()));
        for (int frame = 0; frame < FRAMES; frame++) {
            float[] llrs = Frames.noisy(code, Frames.payload(code, random), -1, random);
            for (int i = 0; i < llrs.length; i++) {
                llrs[i] = Math.round(16 * llrs[i]) / 16f;
            }
            byte[] likeliest = likeliestFirst(code, llrs).getFirst();
            assertThat(correlation(code, decoder.decode(llrs), llrs)).as("%s", code)
                    .isEqualTo(correlation(code, likeliest, llrs));
            double total = IntStream.range(0, n).mapToDouble(i -> Math.abs(llrs[i])).sum();
            assertThat(decoder.metric()).as("the magnitude that the word contradicts, for %s", code)
                    .isCloseTo((total - correlation(code, likeliest, llrs)) / 2, within(1e-9));
        }
    }

    private static Code smallCode(boolean pac, int n, SplittableRandom random) {
        int k = random.nextInt(Math.min(n, 8)) + 1;
        Code.Builder builder = pac
                ? Code.pac(n, k).polynomial(Integer.toOctalString(random.nextInt(2, 1 << 11)))
                : Code.polar(n, k);
        builder.profile(RateProfile.parse(List.of("rm", "5g", "ga:1").get(random.nextInt(3))));
        return (random.nextBoolean() ? builder.shortened() : builder.punctured()).build();
    }

    private static List<byte[]> likeliestFirst(Code code, float[] llrs) {
        int k = code.payloadLength();
        byte[][] payloads = new byte[1 << k][k];
        double[] correlations = new double[payloads.length];
        for (int word = 0; word < payloads.length; word++) {
            for (int i = 0; i < k; i++) {
                payloads[word][i] = (byte) ((word >> i) & 1);
            }
        }
        Arrays.setAll(correlations, word -> correlation(code, payloads[word], llrs));
        return IntStream.range(0, payloads.length).boxed().sorted(Comparator.comparing(word -> -correlations[word]))
                .map(word -> payloads[word]).toList();
    }

    private static double correlation(Code code, byte[] payload, float[] llrs) {
        float[] signs = Frames.clean(code, payload, 1);
        return IntStream.range(0, llrs.length).mapToDouble(i -> signs[i] * llrs[i]).sum();
    }
}
