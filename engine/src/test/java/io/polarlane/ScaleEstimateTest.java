package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaleEstimateTest {
    private final Random random = new Random(5);
    private final ScaleEstimate estimate = new ScaleEstimate(Code.polar(1024, 512).build());

    private float[] frame(double mean, double gain) {
        float[] llrs = new float[1024];
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] = (float) (gain * random.nextGaussian(random.nextBoolean() ? mean : -mean, Math.sqrt(2 * mean)));
        }
        return llrs;
    }

    @ParameterizedTest
    @CsvSource({"3, 1", "3, 0.05", "3, 50", "12, 1e-30", "12, 1e30"})
    void undoesAGainWhateverStandsForKnownAndMissingBits(double mean, double gain) {
        for (int i = 0; i < 30; i++) {
            float[] llrs = frame(mean, gain);
            for (int j = 0; j < 300; j += 3) {
                llrs[j] = 0;
                llrs[j + 1] = Float.NEGATIVE_INFINITY;
                llrs[j + 2] = (float) (1e6 * gain);
            }
            estimate.add(llrs);
        }
        assertThat(estimate.factor()).isCloseTo(1 / gain, withinPercentage(10));
    }

    @Test
    void followsAJumpInGainAtOnce() {
        estimate.add(frame(4, 50));
        estimate.add(frame(4, 0.05));
        assertThat(estimate.factor()).isCloseTo(20, withinPercentage(25));
    }

    @Test
    void leavesErasuresAndCertaintiesAlone() {
        estimate.add(new float[] {0, Float.POSITIVE_INFINITY, 0, Float.NEGATIVE_INFINITY});
        assertThat(estimate.factor()).isEqualTo(1);
    }
}
