package io.polarlane.internal.decoder.lockstep;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.internal.simd.Side;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ShortcutsTest {
    @Test
    void everyShortcutGivesTheListOfALeafByLeafWalk() {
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
            Optional<List<List<Long>>> expected = LeafByLeaf.decode(test, steps);
            if (expected.isPresent()) {
                List<List<Long>> actual = test.decode(test.decoder(Side.SCALAR), llrs);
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
