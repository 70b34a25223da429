package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CoresetTest {
    private static final int REG = 18;
    private static final int CCE = 108;
    private static final int RNTI = 0x4601;

    /** Every kind of mapping, with shifts that wrap around inside a candidate. */
    static List<Coreset> mappings() {
        List<Coreset> all = new ArrayList<>();
        for (int symbols = 1; symbols <= 3; symbols++) {
            Coreset plain = Coreset.of(symbols == 3 ? 36 : 108 / symbols, symbols);
            all.add(plain);
            for (int rows : new int[] {2, 3, 6}) {
                all.add(plain.interleaved(6, rows, 5 * rows + symbols));
                all.add(plain.interleaved(Math.max(2, symbols), rows, 1007 - rows * symbols));
            }
        }
        return all;
    }

    @Test
    void bitsFillAllRegsOfACandidateByFrequencyFirst() {
        assertThat(regs(Coreset.ofCces(4), 2, 2)).containsExactly(IntStream.range(12, 24).toArray());
        assertThat(regs(Coreset.of(12, 2), 1, 1)).containsExactly(3, 4, 5, 15, 16, 17);
        assertThat(regs(Coreset.of(12, 2), 0, 2)).containsExactly(0, 1, 2, 3, 4, 5, 12, 13, 14, 15, 16, 17);
        // Of 8 bundles, f(2) = 1 + 77 = 6 and f(3) = 4 + 1 + 77 = 2, modulo 8.
        assertThat(regs(Coreset.of(48, 1).interleaved(6, 2, 77), 2, 2))
                .containsExactly(12, 13, 14, 15, 16, 17, 36, 37, 38, 39, 40, 41);
        // Of 6 bundles, f(2) = 4 + 1 and f(3) = 1 + 1.
        assertThat(regs(Coreset.of(6, 3).interleaved(3, 3, 1), 1, 1)).containsExactly(2, 5, 8, 11, 14, 17);
    }

    @ParameterizedTest
    @MethodSource("mappings")
    void itsCcesShareOutTheSlot(Coreset coreset) {
        assertThat(IntStream.range(0, coreset.cces()).flatMap(cce -> IntStream.of(coreset.positions(cce, 1))).sorted()
                .toArray()).isEqualTo(IntStream.range(0, coreset.length()).toArray());
    }

    /** Levels 8 and 16 share their first bits wherever they start on the same REGs, which may be in either half. */
    @ParameterizedTest
    @MethodSource("mappings")
    void eachDciIsFoundOnceAtItsLevel(Coreset coreset) {
        SplittableRandom random = new SplittableRandom(coreset.toString().hashCode());
        Pdcch sender = Pdcch.of(RNTI).scrambled(77, 0);
        DecoderOptions list = DecoderOptions.parse("scl:L=8,backend=scalar");
        for (Pdcch receiver : List.of(sender, Pdcch.anyRnti().scrambled(77, 0))) {
            BlindSearch search = BlindSearch.of(SearchSpace.all(coreset), receiver, list, 39);
            for (int[] levels : new int[][] {{16, 2}, {8}, {-8, 8}, {8, 8, 1}, {4, -4, 4, 2, 1}}) {
                for (double noise : new double[] {0, 0.6}) {
                    float[] slot = new float[coreset.length()];
                    for (int i = 0; i < slot.length; i++) {
                        slot[i] = (float) (noise * random.nextGaussian());
                    }
                    List<String> sent = send(coreset, levels, sender, random, slot);
                    assertThat(IntStream.range(0, search.search(Llrs.of(slot), 0, 0))
                            .mapToObj(i -> search.cce(i) + " " + search.level(i) + Arrays.toString(search.payload(i))))
                            .as("%s, noise %s", receiver, noise).containsExactlyElementsOf(sent);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        50  | 1 | 6 | 2 | 0    | a multiple of 6
        276 | 1 | 6 | 2 | 0    | from 6 to 270
        48  | 4 | 6 | 2 | 0    | use 1, 2 or 3
        48  | 1 | 3 | 2 | 0    | of 1 symbol, use 2 or 6
        48  | 3 | 2 | 2 | 0    | of 3 symbols, use 3 or 6
        48  | 2 | 6 | 4 | 0    | use 2, 3 or 6
        48  | 1 | 6 | 3 | 0    | 48 REGs must be a multiple of the bundle size times the interleaver size, 6 * 3
        48  | 1 | 6 | 2 | 1008 | 0 to 1007
        48  | 1 | 6 | 2 | -1   | 0 to 1007
        """)
    void aForbiddenMappingIsRefusedWithTheRule(int rbs, int symbols, int bundle, int rows, int shift, String rule) {
        assertThatIllegalArgumentException().isThrownBy(() -> Coreset.of(rbs, symbols).interleaved(bundle, rows, shift))
                .withMessageContainingAll("TS 38.211 7.3.2.2", rule);
    }

    @Test
    void equalLayoutsAreEqualValues() {
        assertThat(SearchSpace.all(8)).isEqualTo(SearchSpace.all(Coreset.of(48, 1)))
                .isNotEqualTo(SearchSpace.all(Coreset.of(24, 2)));
        assertThat(SearchSpace.all(8).coreset()).hasSameHashCodeAs(Coreset.of(48, 1));
    }

    /** Adds DCIs of these levels one after another. A negative level leaves a gap. */
    private static List<String> send(Coreset coreset, int[] levels, Pdcch to, SplittableRandom random, float[] slot) {
        List<String> sent = new ArrayList<>();
        int cce = 0;
        for (int level : levels) {
            if (level > 0) {
                Code code = Code.nrDci(level * CCE, 39, to);
                byte[] payload = Frames.payload(code, random);
                float[] signal = Frames.clean(code, payload, 2);
                int[] positions = coreset.positions(cce, level);
                for (int i = 0; i < signal.length; i++) {
                    slot[positions[i]] += signal[i];
                }
                sent.add(cce + " " + level + Arrays.toString(payload));
            }
            cce += Math.abs(level);
        }
        return sent;
    }

    private static int[] regs(Coreset coreset, int cce, int level) {
        return IntStream.of(coreset.positions(cce, level)).map(position -> position / REG).distinct().toArray();
    }
}
