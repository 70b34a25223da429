package io.polarlane.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalTest {
    @Test
    void theyMatchTheClosedFormsAtAnyNumberOfFrames() {
        assertThat(Interval.clopperPearson(0, 10).high()).isCloseTo(1 - Math.pow(0.025, 0.1), within(1e-9));
        assertThat(Interval.clopperPearson(10, 10).low()).isCloseTo(Math.pow(0.025, 0.1), within(1e-9));
        assertThat(Interval.clopperPearson(0, 10_000_000_000L).high() * 1e10).isCloseTo(-Math.log(0.025), within(1e-3));
        assertThat(Interval.clopperPearson(1, 10_000_000_000L).low() * 1e10).isCloseTo(-Math.log(0.975), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"100000,200000", "100000,1000000000000", "9900000,10000000", "3000000,10000000"})
    void largeCountsStillGetTheBetaLawsQuantiles(long hits, long trials) {
        Interval interval = Interval.clopperPearson(hits, trials);
        assertThat(interval.low()).isCloseTo(
                BetaDistribution.of(hits, trials - hits + 1).inverseCumulativeProbability(0.025),
                withinPercentage(1e-6));
        assertThat(interval.high()).isCloseTo(
                BetaDistribution.of(hits + 1, trials - hits).inverseCumulativeProbability(0.975),
                withinPercentage(1e-6));
    }

    @Test
    void theLargestCountsGiveANarrowIntervalAroundTheirRatio() {
        Interval interval = Interval.clopperPearson(4_000_000_000_000_000_000L, 8_000_000_000_000_000_000L);
        assertThat(interval.low()).isBetween(0.5 - 3.5e-10, 0.5 - 3.4e-10);
        assertThat(interval.high()).isBetween(0.5 + 3.4e-10, 0.5 + 3.5e-10);
    }
}
