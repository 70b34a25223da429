package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.polarlane.internal.construction.GaussianApproximation;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BitChannelsTest {
    private static final Code PAC = Code.pac(128, 64).build();

    @ParameterizedTest
    @CsvSource({"0,-5,0.4266", "0.5,-6,0.2375", "1,-7,0.1027", "1.5,-9,0.0324", "2,-11,6.895e-3", "2.5,-14,8.947e-4",
        "3,-18,6.174e-5", "3.5,-23,1.875e-6"})
    void dynamicThresholdsAreThePapers(double ebn0, int threshold, double bestFer) {
        BitChannels channels = BitChannels.of(PAC, ebn0);
        assertThat(channels.normalApproximation()).isCloseTo(bestFer, withinPercentage(0.2));
        assertThat(channels.dynamicThreshold()).isEqualTo(Threshold.bits(threshold));
        assertThat(PAC.decoder(DecoderOptions.parse("pscl:mt=dynamic").withEbN0(ebn0)).options())
                .hasToString("pscl:L=8,mt=" + threshold);
    }

    @Test
    void cutoffRatesAreTheModels() throws IOException {
        double[] expected = Arrays.stream(Files.readString(Vectors.path("model/pac128.cutoff-1.5dB.txt")).strip()
                .split("\\s+")).mapToDouble(Double::parseDouble).toArray();
        assertThat(BitChannels.of(PAC, 1.5).cutoffRates()).containsExactly(expected, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"-100", "-10", "2", "25", "100"})
    void polarizationKeepsCapacityAndRaisesTheCutoffRate(double ebn0) {
        BitChannels channels = BitChannels.of(PAC, ebn0);
        assertThat(Arrays.stream(channels.capacities()).average().orElseThrow())
                .isCloseTo(channels.channelCapacity(), withinPercentage(3));
        assertThat(Arrays.stream(channels.cutoffRates()).average().orElseThrow())
                .isBetween(channels.channelCutoffRate() * (1 - 1e-6), channels.channelCapacity());
        assertThat(channels.dynamicThreshold().inBits()).isBetween(-1000.0, -4.0);
    }

    @Test
    void theChannelsOwnFiguresFollowTheirDefinitions() {
        BitChannels channels = BitChannels.of(PAC, 2);
        double mean = 2 * Math.pow(10, 0.2);
        double first = 0;
        double second = 0;
        for (int step = -8000; step < 8000; step++) {
            double z = step / 1000.0;
            double metric = BitChannels.bitMetric(mean + Math.sqrt(2 * mean) * z, 0);
            double weight = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / 1000;
            first += weight * metric;
            second += weight * metric * metric;
        }
        assertThat(channels.channelCapacity()).isCloseTo(first, within(1e-6));
        assertThat(channels.dispersion()).isCloseTo(second - first * first, within(1e-6));
        assertThat(channels.channelCutoffRate())
                .isCloseTo(1 - Math.log1p(Math.exp(-mean / 4)) / Math.log(2), within(1e-12));
    }

    @Test
    void aRateAboveCapacityFailsMoreOftenThanNot() {
        BitChannels channels = BitChannels.of(PAC, -1.5);
        double z = (128 * channels.channelCapacity() - 64 + 3.5) / Math.sqrt(128 * channels.dispersion());
        double tail = 0;
        for (double x = z + 5e-5; x < 8; x += 1e-4) {
            tail += 1e-4 * Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
        }
        assertThat(channels.normalApproximation()).isGreaterThan(0.5).isCloseTo(tail, within(1e-6));
    }

    @Test
    void theOrderOfReliabilityIsThatOfTheGaussianDesign() {
        Code code = Code.polar(128, 40).profile(RateProfile.ga(1)).build();
        assertThat(Arrays.copyOf(BitChannels.of(code, 1).mostReliableFirst(), 40))
                .startsWith(127).containsExactlyInAnyOrder(code.dataPositions());
    }

    @Test
    void theCorrectPathsMeanBitMetricIsTheCapacity() {
        SplittableRandom random = new SplittableRandom(1);
        double[] means = new double[128];
        for (int frame = 0; frame < 4000; frame++) {
            double[] leaves = BitChannels.genieLlrs(Frames.noisy(PAC, new byte[64], 2, random));
            Arrays.setAll(means, i -> means[i] + BitChannels.bitMetric(leaves[i], 0) / 4000);
        }
        assertThat(means).containsExactly(BitChannels.of(PAC, 2).capacities(), within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"32,12", "24,8", "24,16"})
    void monteCarloProfileRepeatsAndHasTheRightWeight(int n, int k) {
        int[] positions = Code.polar(n, k).profile(RateProfile.parse("mc:2")).build().dataPositions();
        assertThat(positions).hasSize(k).isEqualTo(Code.polar(n, k).profile(RateProfile.mc(2)).build().dataPositions());
    }

    @Test
    void monteCarloProfileDropsTheLeastReliableWhereNoFrameFails() {
        assertThat(Code.polar(16, 8).profile(RateProfile.mc(20)).build().dataPositions())
                .isEqualTo(Code.polar(16, 8).profile(RateProfile.ga(20)).build().dataPositions());
    }

    @Test
    void coverageRepeatsPuncturesAndShortens() {
        assertThat(Math.exp(GaussianApproximation.logMeans(new double[] {2, 1}, 3)[1])).isCloseTo(9, within(1e-9));
        double[] logMeans = GaussianApproximation.logMeans(new double[] {0, 1, 1, Double.POSITIVE_INFINITY}, 3);
        assertThat(logMeans[0]).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(Math.exp(logMeans[1])).isCloseTo(3, within(1e-9));
        assertThat(Math.exp(logMeans[2])).isCloseTo(3, within(1e-9));
        assertThat(logMeans[3]).isEqualTo(Double.POSITIVE_INFINITY);
    }
}
