package io.polarlane.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.polarlane.Backend;
import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.DecoderOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class SimulatorTest {
    private static final Code CODE = Code.polar(32, 16).build();
    private static final Experiment POINT = experiment(CODE, Channel.awgn(1), "sc", "pscl:L=4,mt=-1", "scl:L=4");
    private static final Simulator ONE_THREAD = new Simulator(BatchRunner.threads(1));

    @Property(seed = "1", tries = 10)
    void countsAreTheSameOnAnyNumberOfThreads(
            @ForAll @IntRange(min = 2, max = 9) int threads, @ForAll @IntRange(min = 1, max = 100) int errors) {
        StopRule stop = StopRule.errors(errors, 100_000);
        List<Tally> tallies = new Simulator(BatchRunner.threads(threads)).run(POINT, stop);

        assertThat(counts(tallies)).isEqualTo(counts(ONE_THREAD.run(POINT, stop)));
        assertThat(tallies).allMatch(tally -> tally.frameErrors() >= errors);
        assertThat(tallies).anyMatch(tally -> tally.frameErrors() < errors + POINT.batchFrames());
    }

    @Property(seed = "2", tries = 10)
    void aResumedRunEndsAsAnUnbrokenOneDoes(@ForAll @IntRange(min = 1, max = 300) int pause) {
        StopRule stop = StopRule.errors(80, 100_000);
        List<Tally> resumed = ONE_THREAD.resume(POINT, ONE_THREAD.run(POINT, StopRule.frames(pause)), stop, _ -> {});

        assertThat(counts(resumed)).isEqualTo(counts(ONE_THREAD.run(POINT, stop)));
    }

    @Test
    void batchesArriveInOrderAndNoneAfterTheStop() {
        List<Long> delivered = new ArrayList<>();
        OrderedBatches.<Long>run(4, 5, 10_000, 8, () -> (first, _) -> {
            Thread.yield();
            return first;
        }, first -> delivered.add(first) && first < 32);

        assertThat(delivered).containsExactly(5L, 8L, 16L, 24L, 32L);
    }

    @Test
    void aWorkersFailureEndsAnEndlessRun() {
        assertThatIllegalArgumentException().isThrownBy(() -> OrderedBatches.<Long>run(3, 0, Long.MAX_VALUE, 1,
                () -> (first, _) -> {
                    if (first == 100) {
                        throw new IllegalArgumentException("frame 100");
                    }
                    return first;
                }, _ -> true)).withMessage("frame 100");
    }

    @Test
    void theRepetitionCodeHasTheErrorRateOfUncodedBpsk() {
        Experiment repetition = experiment(Code.polar(8, 1).build(), Channel.awgn(2), "sc");
        Tally tally = ONE_THREAD.run(repetition, StopRule.frames(100_001)).getFirst();

        assertThat(tally.frames()).isEqualTo(100_001);
        assertThat(tally.bitErrors()).isEqualTo(tally.frameErrors());
        assertThat(NormalDistribution.of(0, 1).survivalProbability(Math.sqrt(2 * Math.pow(10, 0.2))))
                .isCloseTo(tally.fer(), within(0.002));
    }

    @Test
    void extraAndSparedErrorsAreAgainstTheSclOfTheSameListSizeOrElseTheFirstDecoder() {
        List<Tally> tallies = ONE_THREAD.run(POINT, StopRule.frames(2000));

        assertThat(Stream.of(0, 1, 2).map(POINT::baseline)).containsExactly(0, 2, 2);
        assertThat(tallies.get(1).extraErrors()).isPositive();
        assertThat(Loss.of(tallies.get(1)).baselineErrors()).isEqualTo(tallies.get(2).frameErrors());
        assertThat(tallies.get(0).extraErrors() + tallies.get(2).extraErrors()).isZero();
    }

    @Test
    void aDeclaredFailureIsAFrameErrorEvenWithTheRightPayload() {
        Code mostlyCrc = Code.polar(32, 1).crc(Crc.CRC24C).build();
        Tally tally = ONE_THREAD.run(experiment(mostlyCrc, Channel.awgn(5), "sc"), StopRule.frames(500)).getFirst();

        assertThat(tally.frameErrors()).isEqualTo(tally.failures()).isGreaterThan(tally.bitErrors());
    }

    @Test
    void noisePassesASixBitCrcOnceIn64Frames() {
        Channel noise = new Channel(Channel.Kind.NOISE, 0);
        Experiment point = experiment(Code.polar(32, 10).crc(Crc.CRC6).build(), noise, "sc");
        Tally tally = ONE_THREAD.run(point, StopRule.frames(40_000)).getFirst();

        assertThat(tally.fer()).isCloseTo(1.0 / 64, within(0.002));
        assertThat(tally.frameErrors() + tally.failures()).isEqualTo(40_000);
        assertThatIllegalArgumentException().isThrownBy(() -> experiment(CODE, noise, "sc"));
    }

    @Test
    void timeEndsARunThatHasNoOtherLimit() {
        StopRule stop = new StopRule(Long.MAX_VALUE, Long.MAX_VALUE, Duration.ofNanos(1));

        assertThat(ONE_THREAD.run(POINT, stop).getFirst().frames()).isEqualTo(POINT.batchFrames());
    }

    static Experiment experiment(Code code, Channel channel, String... specs) {
        return new Experiment(code, channel, 1, Stream.of(specs).map(SimulatorTest::scalar).toList());
    }

    /** The vector kernels would spend these short tests in the interpreter. */
    static DecoderOptions scalar(String spec) {
        return DecoderOptions.parse(spec).withBackend(Backend.SCALAR);
    }

    private static List<String> counts(List<Tally> tallies) {
        return tallies.stream().map(tally -> tally.toString().replaceFirst("decodeNanos=\\d+", "")).toList();
    }
}
