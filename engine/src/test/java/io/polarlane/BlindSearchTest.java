package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BlindSearchTest {
    private static final int CCE = 108;
    private static final int RNTI = 0x4601;
    private static final SearchSpace ALL = SearchSpace.all(32);

    private final SplittableRandom random = new SplittableRandom(1);
    private final float[] slot = new float[ALL.length()];

    static List<Pdcch> receivers() {
        return List.of(Pdcch.of(RNTI), Pdcch.of(7, RNTI).scrambled(500, 9), Pdcch.anyRnti());
    }

    @ParameterizedTest
    @MethodSource("receivers")
    void eachDciIsReportedOnceAtItsLevel(Pdcch pdcch) {
        BlindSearch search = BlindSearch.of(ALL, pdcch, 57, 39, 100);
        Pdcch sender = pdcch.rntis().size() == 2 ? Pdcch.of(RNTI).scrambled(500, 9) : Pdcch.of(RNTI);
        for (int trial = 0; trial < 75; trial++) {
            int level = 1 << trial % 5;
            // No noise at all, a little, and enough that a list is sometimes needed.
            noise(trial % 3 == 0 ? 0 : 1);
            double amplitude = trial % 3 == 2 ? Math.sqrt(6.0 / level) : 20;
            int cce = trial % 2 * level % 16;
            String first = send(Code.nrDci(level * CCE, 39, sender), cce, amplitude);
            String second = send(Code.nrDci(8 * CCE, 57, sender), 16 + trial % 4 / 2 * 8, amplitude * 1.5);
            assertThat(found(search, 0)).as("trial %d", trial).containsExactly(first, second);
        }
    }

    /** Others' DCIs of our power in every CCE raise the floor, and must not be taken for noise. */
    @ParameterizedTest
    @CsvSource({"1,1.98,1,0", "4,0.373,1e-3,0", "8,0.183,300,0", "2,0.8,1,1", "4,0.373,1,1"})
    @Tag("slow")
    void itMissesNoMoreThanAListOnEveryCandidate(int level, double snr, float scale, int load) {
        BlindSearch search = BlindSearch.of(ALL, Pdcch.of(RNTI), 39);
        Code code = Code.nrDci(level * CCE, 39, RNTI);
        Decoder list = code.decoder("scl:L=8");
        int extraMisses = 0;
        int lists = 0;
        for (int trial = 0; trial < 200; trial++) {
            noise(1);
            for (int i = 0; i < slot.length; i++) {
                slot[i] += i / (level * CCE) % (16 / level) == 0 ? 0
                        : (float) (load * Math.sqrt(snr) * (1 - 2 * random.nextInt(2)));
            }
            send(code, 0, Math.sqrt(snr));
            send(code, 16, Math.sqrt(snr));
            for (int cce = 0; cce < 32; cce += 16) {
                float[] llrs = Arrays.copyOfRange(slot, cce * CCE, (cce + level) * CCE);
                extraMisses += list.decode(llrs, new byte[39]) ? 1 : 0;
            }
            extraMisses -= search.search(Llrs.of(slot, scale), 0, 0);
            lists += search.lists();
        }
        assertThat(extraMisses).isLessThanOrEqualTo(1);
        if (load == 0) {
            assertThat(lists / 200.0).as("lists a slot, of 62 candidates").isLessThan(8);
        }
    }

    @ParameterizedTest
    @MethodSource("receivers")
    void emptyAndSaturatedSlotsGiveNothing(Pdcch pdcch) {
        BlindSearch search = BlindSearch.of(SearchSpace.all(16), pdcch, IntStream.range(36, 48).toArray());
        for (float value : new float[] {0, 127, -128, Float.MAX_VALUE, Float.NEGATIVE_INFINITY, Float.MIN_VALUE}) {
            Arrays.fill(slot, value);
            assertThat(found(search, 0)).as("%s", value).isEmpty();
            for (int i = 0; i < slot.length; i++) {
                slot[i] = random.nextBoolean() ? value : -value;
            }
            assertThat(found(search, 0)).as("±%s", value).isEmpty();
        }
        noise(1);
        assertThat(found(search, 0)).isEmpty();
        slot[700] = Float.NaN;
        assertThatIllegalArgumentException().isThrownBy(() -> found(search, 0)).withMessageContaining("LLR 700");
    }

    @Test
    void infiniteLlrsAreCertainties() {
        BlindSearch search = BlindSearch.of(ALL, Pdcch.of(RNTI), 39);
        noise(1);
        String first = send(Code.nrDci(16 * CCE, 39, RNTI), 0, Double.POSITIVE_INFINITY);
        String second = send(Code.nrDci(8 * CCE, 39, RNTI), 16, Double.POSITIVE_INFINITY);
        assertThat(found(search, 0)).containsExactly(first, second);
    }

    @Test
    void aSearchSpaceHasTheStandardsCandidates() {
        SearchSpace common = SearchSpace.common(32, 0, 0, 4, 2, 1);
        assertThat(common.firstCces(4, 3)).containsExactly(0, 8, 16, 24);
        // Y is 39829 · 17921 mod 65537 = 12042 in slot 0, and 21052 in slot 1.
        SearchSpace own = SearchSpace.common(32, 0, 3, 0, 0, 0).ueSpecific(1, RNTI);
        assertThat(own.firstCces(2, 0)).containsExactly(8, 20, 30);
        assertThat(own.firstCces(2, 1)).containsExactly(2, 12, 24);
        BlindSearch search = BlindSearch.of(own, Pdcch.of(RNTI), 39);
        noise(1);
        String sent = send(Code.nrDci(2 * CCE, 39, RNTI), 2, 3);
        assertThat(found(search, 1)).containsExactly(sent);
        assertThat(found(search, 0)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"192,1", "96,2"})
    void aSlotAllocatesNothing(int resourceBlocks, int symbols) {
        Coreset coreset = Coreset.of(resourceBlocks, symbols);
        DecoderOptions scalar = DecoderOptions.parse("scl:L=8,backend=scalar");
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        noise(1);
        send(Code.nrDci(8 * CCE, 39, RNTI), 0, 0.5);
        Llrs llrs = Llrs.of(slot, 2);
        for (Pdcch pdcch : receivers()) {
            BlindSearch search = BlindSearch.of(SearchSpace.all(coreset), pdcch, scalar, 39);
            long allocated = -1;
            for (int pass = 0; pass < 50 && allocated != 0; pass++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                search.search(llrs, 0, 0);
                allocated = threads.getCurrentThreadAllocatedBytes() - before;
            }
            assertThat(allocated).isZero();
        }
    }

    private void noise(double deviation) {
        for (int i = 0; i < slot.length; i++) {
            slot[i] = (float) (deviation * random.nextGaussian());
        }
    }

    private String send(Code code, int cce, double amplitude) {
        byte[] payload = Frames.payload(code, random);
        float[] signal = Frames.clean(code, payload, (float) amplitude);
        for (int i = 0; i < signal.length; i++) {
            slot[cce * CCE + i] += signal[i];
        }
        return cce + " " + code.length() / CCE + " " + RNTI + Arrays.toString(payload);
    }

    private List<String> found(BlindSearch search, int number) {
        return IntStream.range(0, search.search(Llrs.of(slot), 0, number)).mapToObj(i -> search.cce(i) + " "
                + search.level(i) + " " + search.rnti(i) + Arrays.toString(search.payload(i))).toList();
    }
}
