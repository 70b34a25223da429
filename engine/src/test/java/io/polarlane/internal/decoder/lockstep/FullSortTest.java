package io.polarlane.internal.decoder.lockstep;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.Backend;
import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.EveryWidth;
import io.polarlane.Frames;
import io.polarlane.Llrs;
import io.polarlane.Results;
import io.polarlane.internal.simd.KernelSide;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FullSortTest {
    private static Case unpruned(SplittableRandom random, int maxLevels) {
        Case test = Case.random(random, maxLevels, 3);
        return new Case(test.code(), test.listSize(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true);
    }

    @Test
    void itGivesTheListOfALeafByLeafWalk() {
        int compared = 0;
        for (int seed = 0; seed < 400; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Case test = unpruned(random, 7);
            float[] llrs = test.frame(random, random.nextDouble(0.3, 1.1), 9);
            llrs[0] = Math.copySign(9, llrs[0]);
            int[] steps = new int[llrs.length];
            Arrays.setAll(steps, i -> (int) Math.rint(llrs[i] * Quantiser.STEPS_PER_NAT));
            Optional<List<List<Long>>> expected = LeafByLeaf.decode(test, steps);
            if (expected.isPresent()) {
                assertThat(test.decode(LockstepDecoder.sorting(test.code(), test.listSize(), KernelSide.SCALAR), llrs))
                        .as("seed %d, %s", seed, test).containsExactlyInAnyOrderElementsOf(expected.get());
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(200);
    }

    @Test
    @EveryWidth
    void vectorsGiveTheScalarListTiesAndSaturationIncluded() {
        KernelSide side = Backend.vectorBits() > 0 ? KernelSide.VECTOR : KernelSide.SCALAR;
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Case test = unpruned(random, 6);
            float[] llrs = test.frame(random, 0.8, seed % 2 == 0 ? 0.3 : 9);
            for (int i = 0; seed % 3 == 0 && i < llrs.length; i += 2) {
                llrs[i] *= Float.POSITIVE_INFINITY;
            }
            assertThat(test.decode(LockstepDecoder.sorting(test.code(), test.listSize(), side), llrs))
                    .as("seed %d, %s", seed, test)
                    .isEqualTo(test.decode(
                            LockstepDecoder.sorting(test.code(), test.listSize(), KernelSide.SCALAR), llrs));
        }
    }

    @ParameterizedTest
    @CsvSource({"1024, 512, 4, 510", "128, 64, 32, 59"})
    void itSortsAsOftenAsThePaperDoes(int length, int payload, int listSize, int sorts) {
        Code code = Code.polar(length, payload).build();
        Decoder decoder = code.decoder("scl:select=sort,backend=scalar,L=" + listSize);
        Results results = decoder.newResults(1);
        decoder.decode(Llrs.of(Frames.batch(code, 1, 2, new SplittableRandom(1))), 0, 1, results);
        assertThat(results.count("sorts", 0)).isEqualTo(sorts);
    }
}
