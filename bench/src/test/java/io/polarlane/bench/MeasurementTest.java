package io.polarlane.bench;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import io.polarlane.spi.PayloadDecoder;
import io.polarlane.spi.Setup;
import java.lang.foreign.ValueLayout;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole measurements on a fake clock, of a decoder that takes 20 µs, and 200 µs for every 500th frame. */
class MeasurementTest {
    private static final int FRAMES = 10_000;
    /** More pools than rounds, and a smaller one at the end. */
    private static final int POOL_FRAMES = 450;
    private static final Code CODE = Code.polar(8, 4).build();
    private static final List<Long> SLOW = LongStream.range(0, FRAMES / 500).map(i -> 500 * i + 250).boxed().toList();
    private static final SpeedMeter METER = new SpeedMeter().withTime(Duration.ofMillis(100))
            .withMaxWarmUp(Duration.ZERO).withFrames(FRAMES).withDeadline(Duration.ofNanos(100_000));

    @Test
    void onAnIdleMachineEveryFigureIsThatOfArithmetic() {
        FakeClock clock = FakeClock.idle();
        SpeedReport report = measure(METER.withMissShare(0.01), clock, clock::work);
        Row row = report.rows().getFirst();

        // Four frames may be late behind each slow one. The fifth ends 200 - 5 (period - 20) us after it arrived.
        assertAbout(row, 1, Map.of("p50_us", 20, "p99_us", 20, "p999_us", 200, "own_p999_us", 200,
                "own_mean_us", 20.36, "miss_share", 0.002, "own_miss_share", 0.002, "max_rate", 25_000,
                "own_max_rate", 25_000, "trial_miss_share", 0.01));
        assertThat(row.values()).containsEntry("frames", (long) FRAMES).containsEntry("p9999_us", null)
                .containsEntry("stalled_share", 0.0).containsEntry("rate_confirmed", true);
        assertThat(report.timings().getFirst().slowestFrames().subList(0, SLOW.size())).hasSameElementsAs(SLOW);
        assertThat(report.timings().getFirst().intervals()).hasSize(Race.ROUNDS);
        assertThat(report.answers()).singleElement().asString()
                .startsWith("Does fake at 2 dB meet 100 us for all but 1% of frames? Yes: up to 24,");
    }

    @Test
    void stallsReachTheRawFiguresButNeitherTheOwnOnesNorAVerdict() {
        FakeClock clock = new FakeClock(3_000_000, 3_000_000);
        SpeedReport report = measure(METER.withMissShare(0.005), clock, clock::work);
        Row row = report.rows().getFirst();

        assertAbout(row, 1, Map.of("own_p50_us", 20, "own_p999_us", 200, "own_miss_share", 0.002, "cpu_us", 20.36));
        assertAbout(row, 10, Map.of("stalled_share", 0.5, "mean_us", 40.7, "p999_us", 3020));
        assertThat(row.values()).containsEntry("max_rate", 0.0).containsEntry("meets_deadline", "unknown");
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("stalled"));
    }

    @ParameterizedTest
    @CsvSource({"100, 0.0005, 0, no", "100, 0.0021, 0, unknown", "100, 0.01, 20000, yes", "100, 0.01, 40000, no",
        "250, 0.001, 0, yes", "1000000, 0.01, 60000, no"})
    void theAnswerIsYesOrNoOnlyWhereTheIntervalAllows(long micros, double miss, double rate, String answer) {
        FakeClock clock = FakeClock.idle();
        SpeedMeter meter = METER.withDeadline(Duration.ofNanos(1000 * micros)).withMissShare(miss).withRate(rate);

        assertThat(measure(meter, clock, clock::work).rows().getFirst().get("meets_deadline")).isEqualTo(answer);
    }

    @Test
    void aDecoderThatSleepsIsNotTakenForAStalledOne() {
        FakeClock clock = FakeClock.idle();
        SpeedReport report = measure(METER, clock, clock::sleep);

        assertAbout(report.rows().getFirst(), 1, Map.of("cpu_us", 20.36, "own_p999_us", 200));
        assertThat(report.rows().getFirst().get("stalled_share")).isNull();
        assertThat(report.notes()).anyMatch(note -> note.contains("waits"));
    }

    @Test
    void callsThatAreStalledInEveryPassStillHaveTheirOwnTimeAndRatio() {
        FakeClock clock = new FakeClock(3_000_000, 3_000_000);
        List<Workload> workloads = LongStream.of(10_000_000, 11_000_000)
                .mapToObj(nanos -> new Workload(() -> (_, _) -> clock.work(nanos), new Pass(10, 1), false)).toList();
        try (Race race = new Race(workloads, 1, List.of(), clock)) {
            List<Timing> timings = race.run(0, 10, Race.ROUNDS,
                    IntStream.range(0, 2).mapToObj(i -> new Race.Entry(i, 1000, 3, 0, 0)).toList(), _ -> {})
                    .stream().map(lap -> new Timing(lap.data())).toList();

            assertThat((double) timings.getFirst().ownLatencies().getMaxValue()).isCloseTo(1e7, withinPercentage(0.2));
            assertThat(Speedup.of(timings.getFirst(), timings.getLast()).ratio()).isCloseTo(1.1, withinPercentage(0.1));
            assertThat(timings.getLast().bytesPerFrame()).as("the stopwatch's own").isZero();
            assertThat(Speedup.of(timings.getFirst(), timings.getLast()).verdict()).isEqualTo(Verdict.FASTER);
        }
    }

    private static SpeedReport measure(SpeedMeter meter, Clock clock, LongConsumer spend) {
        Experiment point = new Experiment(CODE, Channel.awgn(2), 1, List.of(DecoderOptions.of(new Fake(spend))));
        Plan whole = meter.setUp(point, List.of("fake")).plan();
        Plan plan = new Plan(whole.settings(), whole.pass(), FRAMES, POOL_FRAMES, whole.baselines(), whole.outside());
        return new SpeedReport(new SpeedReport.Setup(point, List.of("fake"), plan, null),
                List.of(new Measurement(plan, point, clock).run(_ -> {})), null);
    }

    private static void assertAbout(Row row, double percent, Map<String, Number> expected) {
        expected.forEach((key, value) -> assertThat((Double) row.get(key)).as(key)
                .isCloseTo(value.doubleValue(), withinPercentage(percent)));
    }

    @Test
    void aUsersDecoderIsComparedWithOursWhereverItStands() {
        List<DecoderOptions> decoders =
                List.of(DecoderOptions.of(new Fake(_ -> {})), DecoderOptions.parse("sc"), DecoderOptions.parse("pscl"));
        Experiment point = new Experiment(CODE, Channel.awgn(2), 1, decoders);

        assertThat(IntStream.range(0, 3).map(point::baseline)).containsExactly(1, 1, 1);
    }

    /** Knows the slow frames by their first LLR. */
    private record Fake(LongConsumer spend) implements PayloadDecoder.Family {
        @Override
        public String name() {
            return "fake";
        }

        @Override
        public String summary() {
            return "Takes known times";
        }

        @Override
        public PayloadDecoder open(Setup setup, String codeSpec) {
            Set<Float> slow = SLOW.stream().map(frame -> {
                float[] llrs = new float[CODE.length()];
                new FrameSource(CODE, Channel.awgn(2), 1).frame(frame, new byte[CODE.payloadLength()], llrs);
                return llrs[0];
            }).collect(toSet());
            return (llrs, offset, _, _, _) ->
                    spend.accept(slow.contains(llrs.get(ValueLayout.JAVA_FLOAT, offset)) ? 200_000 : 20_000);
        }
    }
}
