package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.polarlane.Decoder.Candidate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FinalListTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void withoutACrcAFullListHoldsEveryWordWithItsPenalty() {
        for (Code code : List.of(Code.polar(64, 6).build(), Code.pac(64, 6).build())) {
            Decoder decoder = code.decoder("scl:L=64");
            float[] llrs = Frames.noisy(code, Frames.payload(code, random), 3, random);
            for (int i = 0; i < llrs.length; i++) {
                llrs[i] = Math.round(16 * llrs[i]) / 16f;
            }
            decoder.decode(llrs);
            List<Candidate> list = decoder.decodeList(llrs);
            assertThat(list).hasSize(64).isSortedAccordingTo(Comparator.comparingDouble(Candidate::metric));
            assertThat(list.stream().map(path -> Arrays.toString(path.payload()))).doesNotHaveDuplicates();
            for (Candidate path : list) {
                assertThat(path.metric()).isEqualTo(penalty(code.encode(path.payload()), llrs));
            }
        }
    }

    /** Two paths of nearly equal metric enter a rate-1 node, where every flip costs far more than lies between them. */
    @Test
    void aListWithRoomTakesBranchesThatAreWorseThanAllItsPaths() {
        Code code = Code.polar(64, 33).profile(RateProfile.hex("00000001FFFFFFFF")).build();
        float[] llrs = new float[64];
        Arrays.fill(llrs, 0, 15, -1);
        Arrays.fill(llrs, 15, 32, 1);
        Arrays.fill(llrs, 32, 64, 10);
        assertThat(metrics(code.decoder("scl:L=4").decodeList(llrs))).containsExactly(15, 17, 24, 24);
    }

    /** A clean block adds nothing to the metric, so with one block clean the list is the other block's. */
    @Test
    void twoBlocksGiveTheBestPairsAndAlwaysTheAnswer() {
        Code code = Code.nrUci(1088, 360);
        Decoder decoder = code.decoder("scl:L=4");
        int answersFromFarDown = 0;
        for (int frame = 0; frame < 400; frame++) {
            byte[] payload = Frames.payload(code, random);
            float[] llrs = Frames.noisy(code, payload, 1, random);
            double[] first = metricsOfBlock(code, decoder, payload, llrs, 0);
            double[] second = metricsOfBlock(code, decoder, payload, llrs, 1);
            double[] best = Arrays.stream(first).flatMap(a -> Arrays.stream(second).map(b -> a + b))
                    .sorted().limit(4).toArray();
            decoder.decode(llrs);
            answersFromFarDown += decoder.metric() > best[3] ? 1 : 0;
            best[3] = Math.max(best[3], decoder.metric());
            assertThat(metrics(decoder.decodeList(llrs))).containsExactly(best, within(1e-9));
        }
        assertThat(answersFromFarDown).isPositive();
    }

    /** The best metric passes what 16 bits hold, so the list is right only if metrics stay relative. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLongNoisyFrameKeepsItsListInOrder(boolean pac) {
        Code code = (pac ? Code.pac(32768, 8192) : Code.polar(32768, 8192)).profile(RateProfile.ga(1)).build();
        Decoder decoder = code.decoder("scl:L=8");
        for (int frame = 0; frame < 2; frame++) {
            byte[] payload = Frames.payload(code, random);
            List<Candidate> list = decoder.decodeList(Frames.noisy(code, payload, 1, random));
            assertThat(list.getFirst().metric()).isGreaterThan(1.5 * Short.MAX_VALUE / 16);
            assertThat(list).hasSize(8).isSortedAccordingTo(Comparator.comparingDouble(Candidate::metric));
            assertThat(list.getFirst().payload()).isEqualTo(payload);
        }
    }

    private static double[] metricsOfBlock(Code code, Decoder decoder, byte[] payload, float[] noisy, int block) {
        float[] llrs = Frames.clean(code, payload, 30);
        int half = llrs.length / 2;
        System.arraycopy(noisy, block * half, llrs, block * half, half);
        return metrics(decoder.decodeList(llrs));
    }

    private static double[] metrics(List<Candidate> list) {
        return list.stream().mapToDouble(Candidate::metric).toArray();
    }

    private static double penalty(byte[] codeword, float[] llrs) {
        double penalty = 0;
        for (int i = 0; i < llrs.length; i++) {
            penalty += Math.max(codeword[i] == 0 ? -llrs[i] : llrs[i], 0);
        }
        return penalty;
    }
}
