package io.polarlane.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.Decoder;
import io.polarlane.Llrs;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeedMeterTest {
    private static final int FRAMES = 300;
    private static final Code CODE = Code.polar(32, 12).crc(Crc.parse("6")).build();
    private static final Experiment POINT = SimulatorTest.experiment(
            CODE, Channel.awgn(0), "scl:L=4,backend=scalar", "ascl:L=4,backend=scalar");
    private static final SpeedMeter BRIEF =
            new SpeedMeter().withTime(Duration.ofMillis(5)).withMaxWarmUp(Duration.ZERO).withFrames(FRAMES);

    @ParameterizedTest
    @CsvSource({"1, 1", "7, 1", "100, 2", "300, 3"})
    void countsAreThoseOfTheSimulatorInAnyBatchesAndThreads(int batch, int threads) {
        SpeedReport report = BRIEF.withBatch(batch).withThreads(threads).run(POINT, _ -> {});
        List<Tally> simulated = new Simulator(BatchRunner.threads(1)).run(POINT, StopRule.frames(FRAMES));

        assertThat(report.counts().stream().map(Counts::tally).toList()).usingRecursiveComparison()
                .ignoringFields("decodeNanos").isEqualTo(simulated);
        for (int i = 0; i < simulated.size(); i++) {
            Row row = report.rows().get(i);
            assertThat(row.get("batch")).isEqualTo(batch);
            assertThat(row.get("undetected_errors")).isNotEqualTo(0L)
                    .isEqualTo(simulated.get(i).frameErrors() - simulated.get(i).failures());
            assertThat(row.values()).containsKeys(POINT.newDecoders().get(i).counters().toArray(String[]::new));
            assertThat(report.timings().get(i).frames() % FRAMES).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"I16, 16, 32767", "I8, 4, 127"})
    void integersAreRoundedAndSaturatedAndTheirErrorsAreCounted(Llrs.Type type, int stepsPerNat, int most) {
        SpeedMeter meter = BRIEF.withLlrType(type).withBatch(50);
        float[] examples = {1, -2.6f / stepsPerNat, Float.POSITIVE_INFINITY, -1e9f};
        meter.quantize(examples);
        assertThat(examples).containsExactly(stepsPerNat, -3, most, -most);

        Decoder decoder = POINT.newDecoders().getFirst();
        FrameSource source = POINT.newSource();
        long bitErrors = 0;
        for (int frame = 0; frame < FRAMES; frame++) {
            byte[] sent = new byte[CODE.payloadLength()];
            float[] llrs = new float[CODE.length()];
            source.frame(frame, sent, llrs);
            meter.quantize(llrs);
            for (int i = 0; i < llrs.length; i++) {
                llrs[i] /= stepsPerNat;
            }
            byte[] decoded = decoder.decode(llrs);
            bitErrors += IntStream.range(0, sent.length).filter(i -> sent[i] != decoded[i]).count();
        }
        assertThat(meter.run(POINT, _ -> {}).counts().getFirst().total("bit_errors")).hasValue(bitErrors);
    }

    @Test
    void batchesBesideSingleFramesAddKeysAndNoRows() {
        List<Row> rows = BRIEF.withMaxWarmUp(Duration.ofMillis(2)).withBatchesToo(512).run(POINT, _ -> {}).rows();

        assertThat(rows).hasSize(2).allSatisfy(row -> {
            assertThat(row.values()).containsEntry("batch", 1).containsEntry("batched_by", FRAMES);
            assertThat(number(row, "batched_gain") * number(row, "batched_cpu_us") / number(row, "cpu_us"))
                    .isBetween(0.999, 1.001);
        });
    }

    @Test
    void aBaselineHasTheSameArithmetic() {
        Experiment mixed = SimulatorTest.experiment(CODE, Channel.awgn(0),
                "scl:L=4", "pscl:L=4", "sc:arith=exact", "scl:L=4,arith=exact", "pscl:L=4,arith=exact", "sc");

        assertThat(IntStream.range(0, 6).map(mixed::baseline)).containsExactly(0, 0, 2, 3, 3, 0);
    }

    @Test
    void sortingIsTheBaselineOnlyWhereNoOtherListIs() {
        Experiment lists = SimulatorTest.experiment(CODE, Channel.awgn(0),
                "scl:L=4,select=sort", "scl:L=4", "pscl:L=4", "scl:L=8,select=sort", "pscl:L=8", "sc");

        assertThat(IntStream.range(0, 6).map(lists::baseline)).containsExactly(1, 1, 1, 3, 3, 1);
    }

    @Test
    void theFramesFollowFromTheWorkAlone() {
        Experiment slow = SimulatorTest.experiment(Code.polar(256, 128).build(), Channel.awgn(2),
                "scl:L=8,arith=exact");
        SpeedMeter deep = new SpeedMeter().withDeepTails();

        assertThat(frames(new SpeedMeter(), POINT)).isEqualTo(32_768);
        assertThat(frames(deep, POINT)).isEqualTo(40_960);
        assertThat(frames(deep.withBatch(100), POINT)).isEqualTo(32_800);
        assertThat(frames(deep, slow)).isEqualTo(8192);
        assertThat(frames(deep.withPercentile(99.999), slow)).isEqualTo(409_600);
        assertThat(frames(deep.withDeadline(Duration.ofMillis(1)).withMissShare(1e-6), POINT)).isEqualTo(4_096_000);
    }

    @Test
    void anInterruptOrTheCallbackEndsALongRun() {
        SpeedMeter endless = BRIEF.withTime(Duration.ofDays(1));

        assertThatExceptionOfType(CancellationException.class).isThrownBy(() -> endless.run(POINT, done -> {
            if (done > 0.3) {
                Thread.currentThread().interrupt();
            }
        }));
        assertThat(Thread.interrupted()).isTrue();
        assertThatExceptionOfType(ArithmeticException.class).isThrownBy(() -> endless.run(POINT, _ -> {
            throw new ArithmeticException();
        }));
    }

    @Test
    void aPoolMustFillABatch() {
        assertThatIllegalArgumentException().isThrownBy(() -> BRIEF.withBatch(FRAMES + 1).run(POINT, _ -> {}))
                .withMessageContaining("raise --frames");
        assertThat(BRIEF.withBatch(7).run(POINT, _ -> {}).warnings()).anyMatch(text -> text.contains("only 6 frames"));
    }

    private static int frames(SpeedMeter meter, Experiment point) {
        return meter.setUp(point, point.decoders().stream().map(String::valueOf).toList()).plan().pass().frames();
    }

    private static double number(Row row, String key) {
        return row.get(key) instanceof Double value ? value : Double.NaN;
    }
}
