package io.polarlane.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.polarlane.bench.Verdict;
import io.polarlane.cli.compare.Ratio.Noise;
import io.polarlane.cli.compare.Speed.State;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RatioTest {
    private static final int COMPARISONS = 400;
    private static final int ROWS = 16;
    private static final Noise ONE_ROW = new Noise(0, 0, 1);

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"3, 0.02", "5, 0.02", "10, 0.1", "3, 0.3", "1, 0.15"})
    void atMostOneComparisonOfEqualRunsIn20CallsAnyRowDifferent(int launches, double noise) {
        assertThat(IntStream.range(0, COMPARISONS).filter(_ -> verdicts(launches, noise, 1).stream()
                .anyMatch(verdict -> verdict == Verdict.FASTER || verdict == Verdict.SLOWER)).count())
                .isLessThanOrEqualTo(COMPARISONS / 20);
    }

    @Test
    void aQuietMachineShowsAFifthMoreTimeAndSameness() {
        assertThat(verdicts(5, 0.01, 1.2)).containsOnly(Verdict.SLOWER);
        assertThat(verdicts(5, 0.002, 1)).containsOnly(Verdict.SAME);
    }

    @ParameterizedTest
    @CsvSource({"24, STEADY, UNCLEAR", "26, STEADY, SLOWER", "4.1, STEADY, UNCLEAR", "3.9, STEADY, FASTER",
        "90, UNSTEADY, UNCLEAR", "110, UNSTEADY, SLOWER", "5000, COLD, UNCLEAR", "3.9, COLD, FASTER"})
    void aSingleLaunchNeedsMoreThanARerunDiffers(double micros, State state, Verdict verdict) {
        Speed base = new Speed(10, List.of(10.0), 9, false, State.STEADY);
        assertThat(Ratio.of(base, new Speed(micros, List.of(micros), 9, false, state), ONE_ROW).verdict())
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({"9.5, UNCLEAR", "NaN, UNCLEAR", "40, SLOWER"})
    void aMeanThatMayHoldStallsCountsOnlyIfTheMedianAgrees(double median, Verdict verdict) {
        assertThat(Ratio.of(new Speed(10, List.of(), 9, true, State.STEADY),
                new Speed(50, List.of(), median, true, State.STEADY), ONE_ROW).verdict()).isEqualTo(verdict);
    }

    @Property(tries = 200, seed = "1")
    void swappingTheRunsInvertsTheInterval(@ForAll long seed, @ForAll State state, @ForAll boolean stalls) {
        random.setSeed(seed);
        Speed a = speed(1 + random.nextInt(6), 0.1, 10);
        Speed drawn = speed(1 + random.nextInt(6), 0.1, random.nextDouble(1, 100));
        Speed b = new Speed(drawn.micros(), drawn.launches(), 20, stalls, state);
        Ratio ratio = Ratio.of(a, b, new Noise(0.05, 0, 3));
        assertThat(ratio.value()).isStrictlyBetween(ratio.low(), ratio.high());
        assertThat(1 / ratio.high()).isCloseTo(Ratio.of(b, a, new Noise(0, 0.05, 3)).low(), within(1e-9));
    }

    /** Each run's machine is off by as much as a launch is, in all its rows alike. */
    private List<Verdict> verdicts(int launches, double noise, double slowdown) {
        List<Speed> a = run(launches, noise, 10);
        List<Speed> b = run(launches, noise, 10 * slowdown);
        Noise both = Noise.of(a, b);
        return IntStream.range(0, ROWS).mapToObj(row -> Ratio.of(a.get(row), b.get(row), both).verdict()).toList();
    }

    private List<Speed> run(int launches, double noise, double micros) {
        double drifted = micros * Math.exp(noise * random.nextGaussian());
        return Stream.generate(() -> speed(launches, noise, drifted)).limit(ROWS).toList();
    }

    private Speed speed(int launches, double noise, double micros) {
        List<Double> times =
                Stream.generate(() -> micros * Math.exp(noise * random.nextGaussian())).limit(launches).toList();
        double mean = times.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
        return new Speed(mean, times, mean, false, State.STEADY);
    }
}
