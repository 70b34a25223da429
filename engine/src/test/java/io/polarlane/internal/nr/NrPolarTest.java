package io.polarlane.internal.nr;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.construction.NrSequence;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both sides of each inequality in TS 38.212. A round trip cannot see these, since both ends would err alike. */
class NrPolarTest {
    @ParameterizedTest
    @CsvSource({"100,288,256", "100,289,512", "161,288,256", "162,288,512"})
    void theMotherCodeIsHalvedForALittleRepetitionAtALowRate(int k, int e, int n) {
        assertThat(new NrPolar(k, e, true).motherLength()).isEqualTo(n);
    }

    @Test
    void puncturingEndsAtARateOfSevenSixteenths() {
        assertThat(new NrPolar(70, 160, true).matching().coverage()[0]).isZero();
        assertThat(new NrPolar(71, 160, true).matching().coverage()[255]).isInfinite();
    }

    @ParameterizedTest
    @CsvSource({"18,207,0", "18,208,1", "25,214,0", "25,215,1"})
    void oneParityBitMovesAmongTheDataOnceEIsLarge(int k, int e, int moved) {
        MotherCode mother = new NrPolar(k, e, true).mother();
        int[] used = Arrays.stream(NrSequence.leastReliableFirst(mother.length()))
                .filter(i -> mother.data().contains(i) || mother.forced().contains(i)).toArray();
        assertThat(used).hasSize(k + 3);
        assertThat(Arrays.stream(used, 3, used.length).filter(mother.forced()::contains)).hasSize(moved);
    }

    @Test
    void puncturingFreezesTheFirstInputs() {
        int decidedByTheRule = 0;
        for (int e = 289; e < 1024; e++) {
            int k = 7 * e / 16;
            NrPolar block = new NrPolar(k, e, true);
            int n = block.motherLength();
            if (n <= e) {
                continue;
            }
            double first = Math.ceil(e >= 0.75 * n ? 0.75 * n - e / 2.0 : 9.0 / 16 * n - e / 4.0);
            double[] coverage = block.matching().coverage();
            int[] sent = Arrays.stream(NrSequence.leastReliableFirst(n)).filter(i -> coverage[i] > 0).toArray();
            int[] free = Arrays.stream(sent).filter(i -> i >= first).toArray();
            assertThat(IntStream.range(0, n).filter(block.mother().data()::contains).toArray()).as("E = %d", e)
                    .isEqualTo(Arrays.stream(free, free.length - k, free.length).sorted().toArray());
            decidedByTheRule += Arrays.stream(sent, sent.length - k, sent.length).anyMatch(i -> i < first) ? 1 : 0;
        }
        assertThat(decidedByTheRule).isPositive();
    }
}
