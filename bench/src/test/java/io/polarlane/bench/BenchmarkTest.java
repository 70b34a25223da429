package io.polarlane.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.Code;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation")
class BenchmarkTest {
    private static final Experiment POINT = SimulatorTest.experiment(
            Code.polar(32, 16).build(), Channel.awgn(1), "scl:L=2,arith=exact", "sc:arith=exact");

    @Test
    void errorsAreThoseOfTheSimulatorAndEveryTimedFrameIsInTheHistogram() {
        Benchmark.Result result = run(2, 0);
        List<Tally> simulated = new Simulator(BatchRunner.threads(1)).run(POINT, StopRule.frames(300));

        assertThat(result.tallies()).usingRecursiveComparison().ignoringFields("decodeNanos").isEqualTo(simulated);
        assertThat(result.steady()).isFalse();
        assertThat(result.timings()).hasSize(2).allSatisfy(timing -> {
            assertThat(timing.latencies().getTotalCount()).isPositive().isEqualTo(timing.frames());
            assertThat(timing.latencies().getMean() / timing.meanNanos()).isBetween(0.99, 1.01);
            assertThat(timing.bytesPerFrame()).as("exact decoders allocate").isPositive();
        });
    }

    @Test
    void underOverloadLatencyCountsFromWhenAFrameWasDueAcrossTurns() {
        Timing timing = run(1, 1e12).timings().getFirst();

        // Every frame is due at once, so the last has waited for all the others.
        assertThat(timing.latencies().getMaxValue() / timing.meanNanos()).isGreaterThan(0.99 * timing.frames());
    }

    @Test
    void evenASlowRateFinishesItsPasses() {
        assertThat(run(1, 0.001).timings()).extracting(Timing::frames).containsExactly(900L, 900L);
    }

    @Test
    void intervalsFollowOneAnother() {
        List<Histogram> intervals = run(1, 0).timings().getFirst().intervals();

        assertThat(intervals).hasSize(Race.ROUNDS);
        assertThat(intervals.get(1).getStartTimeStamp()).isEqualTo(intervals.get(0).getEndTimeStamp());
    }

    @Test
    void thePoolHoldsTheSimulatorsFramesAndStaysWithinMemory() {
        float[] llrs = new float[32];
        POINT.newSource().frame(2, new byte[16], llrs);

        assertThat(new FramePool(POINT, 3).llrs(2)).isEqualTo(llrs);
        assertThat(FramePool.defaultSize(Code.polar(65_536, 8).build())).isEqualTo(128);
        assertThatIllegalArgumentException().isThrownBy(() -> new FramePool(POINT, Integer.MAX_VALUE))
                .withMessageContaining("-Xmx");
    }

    private static Benchmark.Result run(int threads, double rate) {
        return new Benchmark(Duration.ofMillis(100), Duration.ZERO, threads, rate, OptionalInt.of(300))
                .run(POINT, _ -> {});
    }
}
