package io.polarlane.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ReplayTest {
    @Property(tries = 200, seed = "1")
    void theHighestRateKeepsToTheShareAndAHigherOneDoesNotOrOverloads(
            @ForAll @Size(min = 1, max = 60) List<@IntRange(min = 1, max = 300) Integer> times,
            @ForAll @IntRange(min = 100, max = 900) int deadline) {
        Replay replay = new Replay();
        times.forEach(time -> replay.add(new float[] {time}));
        double period = 1e9 / replay.highestRate(deadline, 0.1);
        double mean = times.stream().mapToInt(time -> time).average().orElseThrow();

        if (Double.isInfinite(period)) {
            assertThat(late(times, deadline, 1e6)).isGreaterThan(0.1);
        } else {
            assertThat(period * (1 + 1e-9)).isGreaterThan(mean);
            assertThat(late(times, deadline, period * (1 + 1e-9))).isLessThanOrEqualTo(0.1);
            assertThat(period / 1.002 < mean || late(times, deadline, period / 1.002) > 0.1).isTrue();
        }
    }

    /** By the times at which calls end, which Replay never works out. */
    private static double late(List<Integer> times, int deadline, double period) {
        double[] ends = new double[times.size()];
        for (int i = 0; i < ends.length; i++) {
            ends[i] = Math.max(i * period, i == 0 ? 0 : ends[i - 1]) + times.get(i);
        }
        return (double) IntStream.range(0, ends.length).filter(i -> ends[i] - i * period > deadline).count()
                / ends.length;
    }
}
