package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a sequential decoder does with a CRC, and what it tells of its search. */
class SequentialSearchTest {
    private static final Code PAC = Code.pac(32, 16).build();

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<String> lines = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"stack", "pstack:mt=-30", "fano"})
    void theSearchGoesOnPastWordsThatFailTheCrc(String spec) {
        Code code = Code.polar(32, 10).crc(Crc.CRC11).build();
        Decoder decoder = traced(code, spec, 4);
        byte[] decoded = new byte[10];
        int rescued = 0;
        int failed = 0;
        for (int frame = 0; frame < 100; frame++) {
            byte[] payload = Frames.payload(code, random);
            lines.clear();
            boolean passed = decoder.decode(Frames.noisy(code, payload, 4, random), decoded);
            List<String> wrong = lines.stream().filter(line -> line.startsWith("fails the CRC")).toList();
            assertThat(wrong).doesNotHaveDuplicates();
            if (passed) {
                assertThat(decoded).isEqualTo(payload);
                assertThat(lines.getLast()).startsWith("result");
                rescued += wrong.isEmpty() ? 0 : 1;
            } else {
                assertThat(wrong).hasSize(8);
                failed++;
            }
        }
        assertThat(rescued).isGreaterThan(10);
        assertThat(failed).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"stack", "fano"})
    void theMetricIsThatOfAListWithTheSameAnswer(String name) {
        float[] llrs = Frames.noisy(PAC, Frames.payload(PAC, random), 2, random);
        Decoder list = PAC.decoder("scl:L=32,arith=exact");
        Decoder search = traced(PAC, name, 2);
        assertThat(search.decode(llrs)).isEqualTo(list.decode(llrs));
        assertThat(search.metric()).isCloseTo(list.metric(), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"stack", "pstack"})
    void aCleanFrameTakesTheWorkOfSc(String name) {
        Decoder decoder = PAC.decoder(DecoderOptions.parse(name + ":limit=32").withEbN0(3));
        assertThat(decoder.decode(Frames.clean(PAC, new byte[16], 8), new byte[16])).isTrue();
        assertThat(decoder.fgOps()).isEqualTo(32 * 5);
    }

    @Test
    void fanoRaisesItsThresholdAsFarAsACleanPathAllows() {
        traced(PAC, "fano:delta=0.5", 0).decode(Frames.clean(PAC, new byte[16], 9));
        assertThat(lines).hasSize(2 * 32 + 1);
        for (int step = 1; step < 32; step++) {
            assertThat(lines.get(2 * step)).startsWith("step " + (step + 1) + ": position " + step);
            String[] reached = lines.get(2 * step - 1).strip().split(" +");
            assertThat(reached[0]).isEqualTo("0".repeat(step));
            assertThat(reached[2]).isEqualTo("forward");
            double threshold = Double.parseDouble(lines.get(2 * step).replaceFirst(".*threshold ", ""));
            assertThat(Double.parseDouble(reached[1]) - threshold).isBetween(-0.005, 0.505);
        }
    }

    @Test
    void aTraceNamesThePrunedBranchAndWhyAFrameFailed() {
        Code code = Code.polar(2, 1).build();
        double bias = BitChannels.of(code, 3).cutoffRates()[1];
        traced(code, "pstack:mt=-5", 3).decode(new float[] {3, 4});
        assertThat(lines).filteredOn(line -> line.contains("pruned")).singleElement().asString()
                .startsWith("  pruned by mt: 01, branch metric ").satisfies(line -> assertThat(
                        Double.parseDouble(line.replaceFirst(".* ", "")))
                        .isCloseTo(BitChannels.bitMetric(7, 1) - bias, within(0.005)));
        assertThat(lines).contains("step 2: position 1 (data), LLR 7.00");

        byte[] payload = {1};
        Decoder tight = traced(code, "pstack:mt=0", 3);
        assertThat(tight.decode(new float[] {3, -3}, payload)).isFalse();
        assertThat(lines.getLast()).isEqualTo("failure: every path was pruned");
        assertThat(payload).containsExactly(0);
        assertThat(tight.metric()).isInfinite();
        assertThat(tight.stackSize()).isZero();

        assertThat(traced(code, "fano:limit=2", 3).decode(new float[] {9, -9}, payload)).isFalse();
        assertThat(lines.getLast()).isEqualTo("failure: the work limit was reached");
    }

    @Test
    void aFailedFrameDoesNotRepeatTheLastPayload() {
        Decoder decoder = traced(Code.polar(2, 1).build(), "pstack:mt=0", 3);
        assertThat(decoder.decode(new float[] {-9, -9})).containsExactly(1);
        assertThat(decoder.decode(new float[] {3, -3})).containsExactly(0);
    }

    @Test
    void onlyAFrameFarFromTheChannelsScaleIsRescaled() {
        // At rate 1/2 and 3.01 dB the LLRs have a mean of 4 and a variance of 8.
        double typical = Math.sqrt(24);
        Decoder decoder = traced(PAC, "stack", 10 * Math.log10(2));
        for (double size : new double[] {0.12, 0.13, 63, 65}) {
            float[] llrs = new float[32];
            Arrays.fill(llrs, (float) (size * typical));
            lines.clear();
            decoder.decode(llrs);
            if (size > 0.125 && size < 64) {
                assertThat(lines.getFirst()).startsWith("step 1");
            } else {
                assertThat(Double.parseDouble(lines.getFirst().replaceFirst(".* by ", "")) * size)
                        .isCloseTo(2.0 / 3, within(0.005));
            }
        }
    }

    private Decoder traced(Code code, String spec, double ebn0) {
        return code.decoder(DecoderOptions.parse(spec).withEbN0(ebn0).withTrace(lines::add));
    }
}
