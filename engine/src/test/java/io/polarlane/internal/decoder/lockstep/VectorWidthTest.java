package io.polarlane.internal.decoder.lockstep;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.EveryWidth;
import io.polarlane.Frames;
import io.polarlane.internal.simd.KernelSide;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

@EveryWidth
class VectorWidthTest {
    private static final int CASES = 800;
    private static final int FRAMES = 5;

    @Test
    void vectorKernelsGiveTheScalarKernelsListsAndCounts() {
        for (int seed = 0; seed < CASES; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Case test = Case.random(random, 10, 1);
            LockstepDecoder scalar = test.decoder(KernelSide.SCALAR);
            LockstepDecoder vector = test.decoder(KernelSide.VECTOR);
            for (int frame = 0; frame < FRAMES; frame++) {
                double scale = new double[] {0.2, 3, 3, 3, 50, 1e30, 1e-30}[random.nextInt(7)];
                float[] llrs = test.frame(random, random.nextDouble(0.2, 1.5), scale);
                Frames.sprinkleOddValues(llrs, random);
                assertSame(test, scalar, vector, llrs, seed);
            }
        }
    }

    /** x86 selects among a full list by bytes: with coarse LLRs many tie, and strong ones outgrow a byte. */
    @Test
    void aFullListIsSelectedAlike() {
        for (int seed = 0; seed < CASES / 4; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Case any = Case.random(random, 8, 4);
            Case test = new Case(any.code(), seed % 3 == 0 ? random.nextInt(1, 32) : 32, any.mt(), any.gap(), true);
            LockstepDecoder scalar = test.decoder(KernelSide.SCALAR);
            LockstepDecoder vector = test.decoder(KernelSide.VECTOR);
            for (double scale : new double[] {1, 4, 12, 30}) {
                float[] llrs = test.frame(random, random.nextDouble(0.4, 1.2), scale);
                for (int i = 0; seed % 2 == 0 && i < llrs.length; i++) {
                    llrs[i] = Math.round(llrs[i]);
                }
                assertSame(test, scalar, vector, llrs, seed);
            }
        }
    }

    private static void assertSame(Case test, LockstepDecoder scalar, LockstepDecoder vector, float[] llrs, int seed) {
        assertThat(test.decode(vector, llrs)).as("seed %d, %s", seed, test).isEqualTo(test.decode(scalar, llrs));
        assertThat(vector.sorts()).isEqualTo(scalar.sorts());
        assertThat(vector.fgOps()).isEqualTo(scalar.fgOps());
        assertThat(vector.penalty(0)).isEqualTo(scalar.penalty(0));
    }
}
