package io.polarlane.internal.decoder.lockstep;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.internal.simd.KernelSide;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShortcutsTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyShortcutGivesTheListOfALeafByLeafWalk(boolean mtByPosition) {
        int compared = 0;
        for (int seed = 0; seed < 2500; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            // Large LLRs make ties rare, and these are still too small to saturate.
            Case test = Case.random(random, 7, 3);
            float[] llrs = test.frame(random, random.nextDouble(0.3, 1.1), 9);
            llrs[0] = Math.copySign(9, llrs[0]);
            int[] steps = new int[llrs.length];
            for (int i = 0; i < llrs.length; i++) {
                steps[i] = (int) Math.rint(llrs[i] * Quantiser.STEPS_PER_NAT);
            }
            double[] mts = random.doubles(llrs.length).map(share -> mtByPosition ? -30 * share : test.mt()).toArray();
            Optional<List<List<Long>>> expected = LeafByLeaf.decode(test, steps, mts);
            if (expected.isPresent()) {
                LockstepDecoder decoder = !mtByPosition ? test.decoder(KernelSide.SCALAR) : LockstepDecoder.byPosition(
                        test.code(), test.listSize(), mts, new Thresholds(test.mt(), test.gap()), test.wholeList(),
                        KernelSide.SCALAR);
                List<List<Long>> actual = test.decode(decoder, llrs);
                assertThat(actual.getFirst()).as("seed %d, %s", seed, test).isEqualTo(expected.get().getFirst());
                if (test.wholeList()) {
                    assertThat(actual).as("seed %d, %s", seed, test)
                            .containsExactlyInAnyOrderElementsOf(expected.get());
                }
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(1500);
    }
}
