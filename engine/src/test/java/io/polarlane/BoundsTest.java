package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundsTest {
    /** The RCU values are from importance sampling, good to 1%. The others are from convolving the densities. */
    @ParameterizedTest
    @CsvSource({"128, 64, 0, 4.52e-1, 3.879e-1", "128, 64, 1, 1.124e-1, 8.15e-2", "128, 64, 2, 7.84e-3, 4.236e-3",
        "128, 64, 3, 9.73e-5, 3.00e-5", "128, 64, 4, 1.571e-7, 1.443e-8", "32, 16, 3, 2.034e-2, 4.821e-3",
        "256, 32, 1, 1.426e-2, 8.170e-3", "256, 32, 3, 6.94e-6, 1.808e-6", "128, 106, 4, 6.10e-3, 2.093e-3"})
    void agreeWithDirectComputation(int n, int k, double ebn0, double rcu, double metaConverse) {
        assertThat(Bounds.of(n, k).rcu(ebn0)).isCloseTo(rcu, withinPercentage(3));
        assertThat(Bounds.of(n, k).metaConverse(ebn0)).isCloseTo(metaConverse, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "8, 4", "16, 16", "128, 64", "128, 120", "864, 32", "2048, 1024", "16384, 8192",
        "32768, 16384"})
    void fallWithTheSnrAndKeepTheirOrder(int n, int k) {
        Bounds bounds = Bounds.of(n, k);
        double rcu = 1;
        double converse = 1;
        for (double ebn0 = -100; ebn0 <= 100; ebn0 += Math.abs(ebn0) >= 10 ? 15 : 0.5) {
            assertThat(bounds.rcu(ebn0)).as("at %s dB", ebn0).isBetween(0.0, rcu * 1.001);
            rcu = bounds.rcu(ebn0);
            assertThat(bounds.metaConverse(ebn0)).as("at %s dB", ebn0).isBetween(0.0, Math.min(converse, rcu) * 1.001);
            converse = bounds.metaConverse(ebn0);
        }
    }

    @Test
    void aRepetitionCodeMeetsItsUnionBound() throws InterruptedException {
        double uncodedAtZeroDb = 0.0786496;
        Bounds bounds = Bounds.of(16, 1);
        assertThat(bounds.union(SpectrumSearch.of(Code.polar(16, 1).build()).run(), 0))
                .isCloseTo(uncodedAtZeroDb, withinPercentage(0.001));
    }

    @Test
    void theUnionBoundAddsUpTheSpectrum() throws InterruptedException {
        Spectrum hamming = SpectrumSearch.of(Code.polar(8, 4).profile(RateProfile.rm()).build()).run();
        // 14·Q(4) + Q(√32), at Eb/N0 = 4.
        assertThat(Bounds.of(8, 4).union(hamming, 10 * Math.log10(4)))
                .isCloseTo(14 * 3.167124e-5 + 7.7086e-9, withinPercentage(0.0001));
    }

    @Test
    void refusesImpossibleSizesAndPoints() {
        assertThatIllegalArgumentException().isThrownBy(() -> Bounds.of(8, 9));
        assertThatIllegalArgumentException().isThrownBy(() -> Bounds.of(8, 4).rcu(Double.NaN));
    }
}
