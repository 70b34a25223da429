package io.polarlane;

import static io.polarlane.Results.Output.CONFIDENCE;
import static io.polarlane.Results.Output.METRICS;
import static io.polarlane.Results.Output.SOFT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SoftOutputTest {
    private static final Code PAC = Code.pac(128, 64).build();

    private final SplittableRandom random = new SplittableRandom(15);

    private static Results decode(Code code, String spec, float[] llrs, Results.Output... outputs) {
        Decoder decoder = code.decoder(spec);
        Results results = decoder.newResults(llrs.length / code.length(), outputs);
        decoder.decode(Llrs.of(llrs), 0, results.capacity(), results);
        return results;
    }

    @Test
    void aFullListEqualsBruteForce() {
        for (Code code : List.of(Code.polar(8, 4).build(), Code.pac(32, 7).build(), Code.polar(64, 6).build(),
                Code.polar(24, 5).shortened().build(), Code.polar(27, 6).punctured().bitReversed().build(),
                Code.polar(16, 7).systematic().build(), Code.pac(26, 6).shortenedByBitReversal().build(),
                Code.polar(8, 4).frozenValues(Frames.bits("1011")).build(),
                Code.polar(32, 2).crc(Crc.CRC6).build())) {
            float[] llrs = Frames.batch(code, 8, 0, random);
            for (String spec : List.of("scl:L=256", "scl:L=256,arith=exact", "pscl:L=256,gap=500nats")) {
                Results results = decode(code, spec, llrs, SOFT);
                for (int i = 0; i < results.frames(); i++) {
                    assertBruteForce(code, Frames.frame(code, llrs, i), results, i, code + " " + spec);
                }
            }
        }
    }

    private static void assertBruteForce(Code code, float[] llrs, Results results, int frame, String name) {
        double[][] mass = new double[code.length()][2];
        double answer = 0;
        for (int message = 0; message < 1 << code.payloadLength(); message++) {
            byte[] payload = new byte[code.payloadLength()];
            for (int i = 0; i < payload.length; i++) {
                payload[i] = (byte) ((message >> i) & 1);
            }
            byte[] codeword = code.encode(payload);
            double penalty = 0;
            for (int j = 0; j < llrs.length; j++) {
                penalty += codeword[j] * llrs[j];
            }
            for (int j = 0; j < llrs.length; j++) {
                mass[j][codeword[j]] += Math.exp(-penalty);
            }
            answer += Arrays.equals(payload, results.payload(frame)) ? Math.exp(-penalty) : 0;
        }
        assertThat(results.confidence(frame)).as(name).isCloseTo(answer / (mass[0][0] + mass[0][1]), within(1e-9));
        for (int j = 0; j < llrs.length; j++) {
            assertThat(Math.clamp((double) results.softLlrs()[frame * llrs.length + j], -60, 60)).as(name)
                    .isCloseTo(Math.clamp(Math.log(mass[j][0] / mass[j][1]), -60, 60), within(1e-3));
        }
    }

    /** Only frames that are given less than even odds of an error count, since the others are easy to call. */
    @Test
    @Tag("slow")
    void doubtfulFramesAreWrongAsOftenAsTheirConfidenceSays() {
        record Case(Code code, String spec, int frames) {}
        for (Case trial : List.of(new Case(PAC, "scl:L=4", 10_000), new Case(PAC, "pscl:L=8,mt=-4nats", 10_000),
                new Case(Code.pac(32, 16).build(), "scl:L=1", 5000),
                new Case(Code.polar(512, 128).build(), "pscl:L=1,backend=scalar", 6000),
                new Case(Code.polar(512, 128).build(), "pscl:L=2,backend=scalar", 3000),
                new Case(Code.polar(40, 14).shortened().crc(Crc.CRC6).build(), "pscl:L=2,gap=4nats", 15_000),
                new Case(Code.pac(32, 16).build(), "pscl:L=2,mt=-3nats,arith=exact", 5000))) {
            Code code = trial.code;
            List<byte[]> sent = new ArrayList<>();
            float[] llrs = new float[trial.frames * code.length()];
            for (int i = 0; i < trial.frames; i++) {
                sent.add(Frames.payload(code, random));
                System.arraycopy(
                        Frames.noisy(code, sent.getLast(), 1, random), 0, llrs, i * code.length(), code.length());
            }
            Results results = decode(code, trial.spec, llrs, CONFIDENCE);
            double expected = 0;
            int wrong = 0;
            for (int i = 0; i < trial.frames; i++) {
                if (results.confidence(i) > 0.5) {
                    expected += 1 - results.confidence(i);
                    wrong += Arrays.equals(sent.get(i), results.payload(i)) ? 0 : 1;
                }
            }
            assertThat(expected).as("%s", trial).isGreaterThan(50);
            assertThat(wrong / expected).as("%s", trial).isBetween(1 / 1.5, 1.5);
        }
    }

    @Test
    @EveryWidth
    void itChangesNoDecisionAndIsTheSameOnBothKernels() {
        for (Code code : List.of(PAC, Code.polar(256, 180).build(), Code.polar(4, 2).build(), Code.nrUci(70, 15))) {
            float[] llrs = Frames.batch(code, 120, 2.5, random);
            // Coarse LLRs make ties, and the first bit of each frame is certain.
            for (int j = 0; j < llrs.length / 2; j++) {
                llrs[j] = j % code.length() == 0
                        ? Math.copySign(Float.POSITIVE_INFINITY, llrs[j]) : 2 * Math.round(llrs[j] / 2);
            }
            for (String spec : List.of("scl:L=1", "scl:L=8", "pscl:L=80", "pscl:L=8,mt=-3nats", "pscl:L=4,gap=2nats")) {
                String name = code + " " + spec;
                Results plain = decode(code, spec, llrs, METRICS);
                Results soft = decode(code, spec, llrs, METRICS, SOFT);
                Results scalar = decode(code, spec + ",backend=scalar", llrs, SOFT);
                assertThat(soft.payloads()).as(name).isEqualTo(plain.payloads());
                assertThat(soft.softLlrs()).as(name).isEqualTo(scalar.softLlrs());
                for (int i = 0; i < soft.frames(); i++) {
                    assertThat(soft.passed(i)).as(name).isEqualTo(plain.passed(i));
                    assertThat(soft.metric(i)).as(name).isEqualTo(plain.metric(i));
                    assertThat(soft.confidence(i)).as(name).isEqualTo(scalar.confidence(i)).isBetween(0.0, 1.0);
                }
            }
        }
    }

    @Test
    @EveryWidth
    void extremeLlrsGiveNumbersInRange() {
        for (Code code : List.of(PAC, Code.polar(4, 2).build(), Code.nrUci(70, 15))) {
            float[] llrs = Frames.batch(code, 100, 2, random);
            for (int i = 0; i < 100; i++) {
                float[] frame = Frames.frame(code, llrs, i);
                Frames.sprinkleOddValues(frame, random);
                for (int j = 0; j < frame.length; j++) {
                    llrs[i * frame.length + j] = Math.scalb(frame[j], i < 60 ? 0 : 6 * (i - 80));
                }
            }
            for (String spec : List.of("scl:L=1", "scl:L=8", "pscl:L=8,mt=-3nats", "scl:L=2,arith=exact")) {
                Results results = decode(code, spec, llrs, SOFT);
                Results scalar = decode(code, spec + (spec.endsWith("exact") ? "" : ",backend=scalar"), llrs, SOFT);
                assertThat(results.softLlrs()).as(spec).isEqualTo(scalar.softLlrs());
                assertThat(IntStream.range(0, llrs.length)).allMatch(j -> Math.abs(results.softLlrs()[j]) < 70);
                assertThat(IntStream.range(0, 100).mapToObj(results::confidence)).allMatch(p -> p >= 0 && p <= 1);
            }
        }
    }

    @Test
    void softLlrsAreThoseOfTheBitsSentInEvery5gChannel() {
        // The first has two code blocks, a filler bit and a bit of padding; the last repeats its bits.
        for (Code code : List.of(Code.nrUci(1201, 361), Code.nrDci(108, 40, 7), Code.nrBch())) {
            byte[] payload = Frames.payload(code, random);
            byte[] sent = code.encode(payload);
            Results results = decode(code, "pscl:L=8", Frames.noisy(code, payload, 6, random), SOFT);
            assertThat(results.confidence(0)).isGreaterThan(0.999);
            for (int j = 0; j < sent.length; j++) {
                assertThat(results.softLlrs()[j] * (1 - 2 * sent[j])).as("bit %d of %s", j, code).isGreaterThan(5);
            }
        }
    }

    @Test
    void aBlockThatFailsKeepsTheChannelsLlrsAndHasNoConfidence() {
        Code code = Code.nrUci(1200, 360);
        float[] llrs = Frames.clean(code, Frames.payload(code, random), 4);
        for (int j = 600; j < 1200; j++) {
            llrs[j] = (float) random.nextGaussian();
        }
        Results results = decode(code, "scl:L=2", llrs, SOFT);
        assertThat(results.passed(0)).isFalse();
        assertThat(results.confidence(0)).isZero();
        assertThat(Math.abs(results.softLlrs()[0])).isGreaterThan(20);
        assertThat(Arrays.copyOfRange(results.softLlrs(), 600, 1200))
                .containsExactly(Arrays.copyOfRange(llrs, 600, 1200), within(1e-4f));
    }

    @Test
    void whatCannotBeGivenIsRefusedWithTheFix() {
        Code code = Code.polar(64, 20).crc(Crc.CRC6).build();
        for (String spec : List.of("sc", "scflip")) {
            assertThatIllegalArgumentException().isThrownBy(() -> code.decoder(spec).newResults(1, CONFIDENCE))
                    .withMessageContaining("use scl or pscl");
        }
        Results plain = decode(code, "scl:L=2", new float[64]);
        assertThatIllegalStateException().isThrownBy(() -> plain.confidence(0)).withMessageContaining("CONFIDENCE");
        Results confident = decode(code, "scl:L=2", new float[64], CONFIDENCE);
        assertThatIllegalStateException().isThrownBy(confident::softLlrs).withMessageContaining("Output.SOFT");
        Decoder longer = Code.polar(128, 20).build().decoder("scl:L=2");
        assertThatIllegalArgumentException().isThrownBy(() -> longer.decode(Llrs.of(new float[128]), 0, 1, confident))
                .withMessageContaining("another decoder");
    }
}
