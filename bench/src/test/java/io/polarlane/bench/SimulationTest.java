package io.polarlane.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.Llrs;
import io.polarlane.Results;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
    private static final Code CODE = Code.polar(64, 26).crc(Crc.CRC6).build();
    private static final List<String> DECODERS =
            List.of("sc:backend=scalar", "scl:L=4,backend=scalar", "ascl:L=4,backend=scalar");
    /** A repetition code, whose FER is that of one uncoded bit. */
    private static final Code REPETITION = Code.polar(4, 1).build();

    @Test
    void rowsHoldWhatDecodingFrameByFrameGives() {
        List<Row> rows = Simulation.of(CODE, DECODERS, 5).stop(StopRule.frames(1001)).runner(FrameRunner.threads(3))
                .run(List.of(Channel.awgn(1)));

        FrameSource source = new FrameSource(CODE, Channel.awgn(1), 5);
        byte[] sent = new byte[26];
        float[] llrs = new float[64];
        for (Row row : rows) {
            Decoder decoder = CODE.decoder((String) row.get("decoder"));
            Results one = decoder.newResults(1);
            Map<String, Long> totals = new HashMap<>();
            for (int frame = 0; frame < 1001; frame++) {
                source.frame(frame, sent, llrs);
                decoder.decode(Llrs.of(llrs), 0, 1, one);
                boolean wrong = !Arrays.equals(one.payload(0), sent);
                totals.merge("frame_errors", wrong || !one.passed(0) ? 1L : 0, Long::sum);
                totals.merge("undetected_errors", wrong && one.passed(0) ? 1L : 0, Long::sum);
                decoder.counters().forEach(name -> totals.merge(name, one.total(name), Long::sum));
            }
            totals.forEach((key, total) -> assertThat(row.get(key)).as(key)
                    .isEqualTo(decoder.counters().contains(key) ? (Object) (total / 1001.0) : (Object) total));
            assertThat(totals.get("undetected_errors")).isPositive();
        }
        assertThat(rows.getLast().values()).containsKeys("list_share", "esn0", "ml_errors", "ber", "complete");
    }

    @Test
    void aRunStopsAfterTheFirstBatchThatHasItsErrorsWhateverTheCallSize() {
        Simulation simulation = Simulation.of(CODE, DECODERS, 1).stop(StopRule.errors(30, 1_000_000));
        long frames = (Long) simulation.run(List.of(Channel.awgn(3))).getFirst().get("frames");

        CurvePoint start = CurvePoint.start(
                new Experiment(CODE, Channel.awgn(3), 1, DECODERS.stream().map(DecoderOptions::parse).toList()));
        assertThat(frames).isGreaterThan(256);
        assertThat(frames % 64).isZero();
        assertThat(simulation.stop(StopRule.frames(frames)).resume(start).fewestErrors()).isGreaterThanOrEqualTo(30);
        assertThat(simulation.stop(StopRule.frames(frames - 64)).resume(start).fewestErrors()).isLessThan(30);
    }

    /** A list that holds every codeword is maximum likelihood, and SC is not. */
    @Test
    void mlErrorsAreAllOfAFullListsAndALowerBoundFromSc() {
        List<Row> rows = Simulation.of(Code.pac(20, 5).build(), List.of("scl:L=32,arith=exact", "sc:backend=scalar"), 1)
                .stop(StopRule.frames(2000)).run(List.of(Channel.awgn(0)));

        long ofMl = (Long) rows.getFirst().get("frame_errors");
        assertThat(rows.getFirst().get("ml_errors")).isEqualTo(ofMl);
        assertThat((Long) rows.getLast().get("ml_errors")).isBetween(ofMl / 2, ofMl)
                .isLessThan((Long) rows.getLast().get("frame_errors"));
    }

    @Test
    void aTieIsNoMlError() {
        Row row = Simulation.of(CODE, List.of("scl:L=8,backend=scalar"), 1).stop(StopRule.frames(500))
                .run(List.of(new Channel(Channel.Kind.BEC, 0.55))).getFirst();

        assertThat((Long) row.get("undetected_errors")).isPositive();
        assertThat(row.get("ml_errors")).isEqualTo(0L);
    }

    @Test
    @Timeout(60)
    void cancellingEndsARunWithoutAnEndAndLeavesNoInterrupt() {
        Simulation simulation = Simulation.of(CODE, DECODERS, 1).stop(StopRule.frames(Long.MAX_VALUE));
        simulation.observer(Duration.ZERO, (point, _) -> {
            if (point.frames() > 1000) {
                simulation.cancel();
            }
        });

        assertThatThrownBy(() -> simulation.run(List.of(Channel.awgn(2)))).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isFalse();
        assertThatThrownBy(() -> simulation.run(List.of(Channel.awgn(2)))).isInstanceOf(CancellationException.class);
    }

    @Test
    void callsShrinkAtOnceWhenFramesAreSlow() {
        CallSize size = new CallSize(1, 256);
        for (int expected : new int[] {4, 16, 64, 256, 256}) {
            size.observe(size.frames(), 1000L * size.frames());
            assertThat(size.frames()).isEqualTo(expected);
        }
        size.observe(256, Duration.ofSeconds(20).toNanos());
        assertThat(size.frames()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0", "0.01, 20", "0.3, -7.5"})
    @Tag("slow")
    void theSearchsIntervalHoldsTheTrueEbN0(double fer, double start) {
        double truth = 10 * Math.log10(Math.pow(NormalDistribution.of(0, 1).inverseSurvivalProbability(fer), 2) / 2);
        int covered = 0;
        for (int seed = 0; seed < 20; seed++) {
            Row row = search(seed).findEbN0(fer, Channel.awgn(start)).getFirst();
            double low = (Double) row.get("ebn0_low");
            double high = (Double) row.get("ebn0_high");
            assertThat((Double) row.get("ebn0")).isStrictlyBetween(low, high);
            assertThat(high - low).isLessThan(fer < 0.1 ? 0.9 : 8);
            covered += low <= truth && truth <= high ? 1 : 0;
        }
        assertThat(covered).isGreaterThanOrEqualTo(18);
    }

    @Test
    void aTargetThatIsNeverMetGivesNullAndAnImpossibleOneIsRefused() {
        // One bit is right half of the time, in any noise.
        assertThat(search(1).findEbN0(0.95, Channel.awgn(0)).getFirst().values()).containsEntry("ebn0", null);
        assertThatIllegalArgumentException().isThrownBy(() -> search(1).findEbN0(1e-9, Channel.awgn(0)))
                .withMessageContaining("10000000000");
        assertThatIllegalArgumentException().isThrownBy(() -> search(1).findEbN0(1, Channel.awgn(0)));
    }

    private static Simulation search(long seed) {
        return Simulation.of(REPETITION, List.of("sc:backend=scalar"), seed).runner(FrameRunner.threads(1));
    }
}
