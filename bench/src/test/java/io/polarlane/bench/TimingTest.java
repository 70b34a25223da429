package io.polarlane.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.polarlane.bench.Stopwatch.Slice;
import io.polarlane.bench.Timing.Round;
import io.polarlane.bench.WarmUp.State;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts of a measurement, on made-up work and made-up times. */
class TimingTest {
    private static final OwnTimes OWN = OwnTimes.of(new float[] {1}, new Pass(1, 1), 0);

    @Property(tries = 10, seed = "1")
    void aRaceTimesWholePasses(@ForAll @IntRange(min = 1, max = 200) int frames,
            @ForAll @IntRange(min = 1, max = 40) int batch, @ForAll @IntRange(min = 1, max = 3) int threads) {
        Pass pass = new Pass(frames, 1).inBatchesOf(batch);
        Workload idle = new Workload(() -> (_, _) -> Thread.onSpinWait(), pass, false);
        Timing timing = new SpeedMeter().withTime(Duration.ofNanos(200_000)).withMaxWarmUp(Duration.ZERO)
                .withThreads(threads).time(List.of(idle), _ -> {}).timings().getFirst();

        assertThat(timing.frames() % frames).isZero();
        assertThat(timing.frames() / frames).isGreaterThanOrEqualTo(3);
        assertThat(timing.calls()).isEqualTo(timing.frames() / frames * pass.calls());
        assertThat(timing.ownLatencies().getTotalCount()).isEqualTo(pass.calls());
    }

    @Property(tries = 200, seed = "1")
    void threadsShareOutEveryCallOfATurnOnce(@ForAll @IntRange(min = 1, max = 2000) int calls,
            @ForAll @IntRange(min = 1, max = 5) int threads, @ForAll boolean equal) {
        Turn turn = new Turn(7, calls, threads, equal);
        AtomicLongArray taken = new AtomicLongArray(calls * threads);
        IntStream.range(0, threads).parallel().forEach(thread -> {
            for (long chunk = turn.firstChunk(thread); turn.callsFrom(chunk) > 0; chunk = turn.claim()) {
                for (int i = 0; i < turn.callsFrom(chunk); i++) {
                    taken.incrementAndGet((int) chunk - 7 + i);
                }
            }
        });

        assertThat(IntStream.range(0, taken.length()).mapToLong(taken::get).distinct()).containsExactly(1L);
    }

    @Test
    void threadsThatDidNotOverlapAddNoThroughput() {
        Timing together = turn(new Slice(0, 1000, 1, 1000, 0, 0), new Slice(0, 1000, 1, 1000, 0, 0));
        Timing inTurn = turn(new Slice(1000, 2000, 1, 1000, 0, 0), new Slice(0, 1000, 1, 1000, 0, 0));

        assertThat(together.framesPerSecond()).isEqualTo(2e6);
        assertThat(inTurn.framesPerSecond()).isEqualTo(1e6);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            3000, 1,   3000,   3,
            2999, 1,   900000, 2, 'No p99.9: p99.9 needs 3000 different frames, and the pool has 2999'
            128,  1,   900000, 1, No p99 or p99.9: p99 needs 300 different frames
            8192, 256, 900000, 1, give --frames 76800
            5,    1,   5,      0, raise --seconds
            """)
    void aPercentileNeedsSamplesBeyondIt(int frames, int batch, long calls, int known, String note) {
        Histogram latencies = Timing.newHistogram();
        latencies.recordValueWithCount(1000, calls);
        Timing timing = new Timing(new Timing.Data(new Pass(frames, batch), List.of(new Round(Sums.NONE, latencies)),
                OWN));
        Row row = new Row();
        Percentiles.put(timing, row);

        assertThat(Arrays.asList(row.get("p50_us"), row.get("p99_us"), row.get("p999_us")))
                .isEqualTo(IntStream.range(0, 3).mapToObj(i -> i < known ? 1.0 : null).toList());
        assertThat(Percentiles.note(timing).orElse("none")).contains(note == null ? "none" : note);
    }

    @Test
    void aSpeedupIsClearOnlyIfItsSpreadLeavesOutOne() {
        Timing base = rounds(100, 100, 100, 100, 100, 100, 100, 100, 100, 100);
        Speedup oneStall = Speedup.of(rounds(50, 50, 50, 50, 50, 40, 40, 50, 50, 130), base);
        Speedup noisy = Speedup.of(rounds(90, 110, 90, 110, 90, 90, 90, 90, 90, 90), base);
        Speedup tooFew = Speedup.of(rounds(10, 10), rounds(100, 100));

        assertThat(oneStall.ratio()).isCloseTo(1000.0 / 560, within(1e-9));
        assertThat(oneStall.low()).isEqualTo(oneStall.ratio() / 1.02);
        assertThat(oneStall.high()).isCloseTo(2.5 * 1.02, within(1e-9));
        assertThat(oneStall.isClear()).isTrue();
        assertThat(noisy.ratio()).isGreaterThan(1.06);
        assertThat(noisy.isClear()).isFalse();
        assertThat(tooFew.hasSpread() || tooFew.isClear()).isFalse();
    }

    @Test
    void aPercentilesIntervalHoldsTheTruthNineteenTimesInTwenty() {
        SplittableRandom random = new SplittableRandom(1);
        double truth = -1e4 * Math.log(0.01);
        long held = IntStream.range(0, 400).filter(_ -> {
            Histogram times = new Histogram(3);
            random.doubles(2000).forEach(uniform -> times.recordValue((long) (-1e4 * Math.log(1 - uniform))));
            Interval interval = Percentiles.interval(times, 2000, 99);
            return interval.low() <= truth && truth <= interval.high();
        }).count();

        assertThat(held).isBetween(372L, 395L);
    }

    @Test
    void launchesOfOneThingSeldomDifferAndATenthIsFound() {
        SplittableRandom random = new SplittableRandom(1);

        assertThat(IntStream.range(0, 1000).filter(_ -> forks(random, 1).isClear()).count()).isLessThan(10);
        assertThat(IntStream.range(0, 1000).filter(_ -> forks(random, 1.1).verdict() == Verdict.SLOWER).count())
                .isGreaterThan(900);
    }

    @Test
    void twoSingleLaunchesMustDifferByMoreThanLaunchesDo() {
        List<Timing> base = List.of(rounds(100, 100, 100, 100, 100, 100));
        List<Timing> other = List.of(rounds(110, 110, 110, 110, 110, 110));

        assertThat(Speedup.over(other, base, true).verdict()).isEqualTo(Verdict.SLOWER);
        assertThat(Speedup.over(other, base, false).verdict()).isEqualTo(Verdict.UNCLEAR);
    }

    @Test
    void warmUpOutlastsABusyCompilerTheLastDecoderToSpeedUpAndAllocation() {
        WarmUp warmUp = new WarmUp(2);
        assertThat(warmUp.after(new double[] {900, 900}, 1, false)).isEqualTo(State.TOO_SHORT);
        // Far more than 4 s of windows: only the caller's limit ends the wait.
        for (int window = 0; window < 100; window++) {
            assertThat(warmUp.after(new double[] {900, 900}, 1, false)).isEqualTo(State.COMPILING);
        }
        for (double[] means : new double[][] {{10, 900}, {10, 900}, {10, 20}, {11, 20}}) {
            assertThat(warmUp.after(means, 0, false)).isEqualTo(State.SPEEDING_UP);
        }
        assertThat(warmUp.after(new double[] {10, 19.9}, 0, true)).isEqualTo(State.ALLOCATING);
        assertThat(warmUp.after(new double[] {10, 19.9}, 0, false)).isEqualTo(State.STEADY);
    }

    /** Five launches of each side, whose speeds have a standard deviation of 2%. */
    private static Speedup forks(SplittableRandom random, double slowdown) {
        return Speedup.over(launches(random, 1e6 * slowdown), launches(random, 1e6), false);
    }

    private static List<Timing> launches(SplittableRandom random, double nanos) {
        return IntStream.range(0, 5).mapToObj(_ -> rounds((long) random.nextGaussian(nanos, 0.02 * nanos))).toList();
    }

    private static Timing rounds(long... nanos) {
        return timing(Arrays.stream(nanos).mapToObj(each -> Sums.of(List.of(new Slice(0, each, 1, each, 0, 0))))
                .toList());
    }

    private static Timing turn(Slice... slices) {
        return timing(List.of(Sums.of(List.of(slices))));
    }

    private static Timing timing(List<Sums> rounds) {
        return new Timing(new Timing.Data(new Pass(1, 1),
                rounds.stream().map(sums -> new Round(sums, OWN.histogram())).toList(), OWN));
    }
}
