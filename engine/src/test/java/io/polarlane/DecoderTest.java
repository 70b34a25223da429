package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.polarlane.Decoder.Candidate;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DecoderTest {
    /** Read in place, shortened, bit-reversed, repeated, and in two blocks with a filler and a spare bit. */
    static List<Code> codes() {
        return List.of(Code.polar(128, 53).crc(Crc.CRC16).build(), Code.pac(100, 40).crc(Crc.CRC16).build(),
                Code.polar(64, 20).crc(Crc.CRC16).bitReversed().build(), Code.nrBch(), Code.nrUci(1201, 401));
    }

    @ParameterizedTest
    @MethodSource("codes")
    void fixedPointLlrsDecodeWithEitherSignOfScale(Code code) {
        byte[] payload = Frames.payload(code, new SplittableRandom(1));
        byte[] codeword = code.encode(payload);
        short[] shorts = new short[codeword.length];
        byte[] bytes = new byte[codeword.length];
        for (int i = 0; i < codeword.length; i++) {
            shorts[i] = codeword[i] == 0 ? Short.MAX_VALUE : Short.MIN_VALUE;
            bytes[i] = codeword[i] == 0 ? Byte.MIN_VALUE : Byte.MAX_VALUE;
        }
        Decoder decoder = code.decoder("pscl:L=4");
        byte[] fromShorts = new byte[payload.length];
        byte[] fromBytes = new byte[payload.length];
        assertThat(decoder.decode(shorts, 1f / 256, fromShorts)).isTrue();
        assertThat(decoder.decode(bytes, -0.125f, fromBytes)).isTrue();
        assertThat(fromShorts).isEqualTo(payload);
        assertThat(fromBytes).isEqualTo(payload);
    }

    @ParameterizedTest
    @MethodSource("codes")
    void fixedPointLlrsGiveWhatTheirFloatsGive(Code code) {
        SplittableRandom random = new SplittableRandom(6);
        byte[] bytes = new byte[code.length()];
        random.nextBytes(bytes);
        short[] shorts = new short[bytes.length];
        float[] floats = new float[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            shorts[i] = (short) (4 * bytes[i]);
            floats[i] = bytes[i] / 8f;
        }
        Decoder decoder = code.decoder("pscl:L=4");
        byte[] expected = decoder.decode(floats);
        double metric = decoder.metric();
        byte[] payload = new byte[expected.length];

        assertThat(decoder.decode(bytes, 1f / 8, payload)).isFalse();
        assertThat(payload).isEqualTo(expected);
        assertThat(decoder.metric()).isEqualTo(metric);
        assertThat(decoder.decode(shorts, 1f / 32, payload)).isFalse();
        assertThat(payload).isEqualTo(expected);
        assertThat(decoder.metric()).isEqualTo(metric);
    }

    @ParameterizedTest
    @MethodSource("codes")
    void batchesGiveWhatSingleFramesGive(Code code) {
        int n = code.length();
        int k = code.payloadLength();
        SplittableRandom random = new SplittableRandom(2);
        Decoder decoder = code.decoder("scl:L=2");
        float[] llrs = new float[3 * n];
        byte[] expected = new byte[3 * k];
        for (int i = 0; i < 3; i++) {
            float[] frame = Frames.noisy(code, Frames.payload(code, random), i == 1 ? -10 : 8, random);
            System.arraycopy(frame, 0, llrs, i * n, n);
            System.arraycopy(decoder.decode(frame), 0, expected, i * k, k);
        }
        byte[] payloads = new byte[3 * k];
        boolean[] passed = new boolean[3];
        assertThat(decoder.decodeBatch(llrs, payloads, passed)).isEqualTo(1);
        assertThat(passed).containsExactly(true, false, true);
        assertThat(payloads).isEqualTo(expected);

        MemorySegment unaligned = MemorySegment.ofArray(new byte[1 + Float.BYTES * llrs.length]).asSlice(1);
        MemorySegment.copy(llrs, 0, unaligned, ValueLayout.JAVA_FLOAT_UNALIGNED, 0, llrs.length);
        Arrays.fill(payloads, (byte) 7);
        Arrays.fill(passed, false);
        assertThat(decoder.decodeBatch(unaligned, MemorySegment.ofArray(payloads), passed)).isEqualTo(1);
        assertThat(passed).containsExactly(true, false, true);
        assertThat(payloads).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("codes")
    void infiniteHugeAndTinyLlrsDecode(Code code) {
        byte[] payload = Frames.payload(code, new SplittableRandom(3));
        for (String spec : List.of("sc", "pscl:L=8", "scl:L=2,arith=exact")) {
            for (float magnitude : new float[] {Float.POSITIVE_INFINITY, Float.MAX_VALUE, 1e30f, 1e-30f}) {
                assertThat(code.decoder(spec).decode(Frames.clean(code, payload, magnitude)))
                        .as("%s at %s", spec, magnitude).isEqualTo(payload);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("codes")
    void aNanIsReportedAtTheCallersPosition(Code code) {
        Decoder decoder = code.decoder("scl:L=2");
        byte[] payload = Frames.payload(code, new SplittableRandom(4));
        for (int position : new int[] {0, 5, code.length() - 2, code.length() - 1}) {
            float[] llrs = Frames.clean(code, payload, 3);
            llrs[position] = Float.NaN;
            assertRefused(() -> decoder.decode(llrs), "LLR " + position + " of the frame is NaN");
        }
        assertThat(decoder.decode(Frames.clean(code, payload, 3))).isEqualTo(payload);
    }

    @ParameterizedTest
    @MethodSource("codes")
    void theAnswerIsTheFirstCandidateThatPassed(Code code) {
        SplittableRandom random = new SplittableRandom(5);
        Decoder decoder = code.decoder("scl:L=8");
        byte[] decoded = new byte[code.payloadLength()];
        for (int frame = 0; frame < 30; frame++) {
            float[] llrs = Frames.noisy(code, Frames.payload(code, random), 1, random);
            boolean passed = decoder.decode(llrs, decoded);
            double metric = decoder.metric();
            List<Candidate> list = decoder.decodeList(llrs);
            assertThat(list).hasSize(8).isSortedAccordingTo(Comparator.comparingDouble(Candidate::metric));
            Candidate answer = list.stream().filter(Candidate::passed).findFirst().orElse(list.getFirst());
            assertThat(answer.passed()).isEqualTo(passed);
            assertThat(answer.payload()).isEqualTo(decoded);
            assertThat(answer.metric()).isEqualTo(metric);
        }
    }

    @Test
    void exactMetricsAreLogProbabilities() {
        Code code = Code.pac(4, 4).build();
        Decoder decoder = code.decoder("scl:L=16,arith=exact");
        List<Candidate> list = decoder.decodeList(new float[] {0.5f, -1, 2, 0.25f});
        assertThat(list).hasSize(16);
        assertThat(list.stream().mapToDouble(path -> Math.exp(-path.metric())).sum()).isCloseTo(1, within(1e-9));
        assertThat(decoder.metric()).isEqualTo(list.getFirst().metric());
    }

    @Test
    void wrongSizesAndScalesAreRefused() {
        Code code = Code.polar(8, 4).build();
        Decoder decoder = code.decoder("sc");
        assertRefused(() -> decoder.decode(new float[7]), "needs N = 8");
        assertRefused(() -> decoder.decodeList(new float[9]), "needs N = 8");
        assertRefused(() -> decoder.decode(new float[8], new byte[5]), "needs K = 4");
        assertRefused(() -> decoder.decode(new short[9], 1, new byte[4]), "needs N = 8");
        assertRefused(() -> decoder.decode(new byte[8], 0, new byte[4]), "scale");
        assertRefused(() -> decoder.decode(new short[8], Float.NaN, new byte[4]), "scale");
        assertRefused(() -> decoder.decodeBatch(new float[12], new byte[4], new boolean[1]), "mid-frame");
        assertRefused(() -> decoder.decodeBatch(new float[16], new byte[4], new boolean[2]), "frames * K = 8");
        assertRefused(() -> decoder.decodeBatch(new float[16], new byte[8], new boolean[1]), "frames = 2");
        assertRefused(() -> decoder.decodeBatch(
                MemorySegment.ofArray(new byte[33]), MemorySegment.ofArray(new byte[4]), new boolean[1]), "inside");
        assertRefused(() -> code.encoder().encode(new byte[4], new byte[9]), "needs N = 8");
        assertRefused(() -> code.encode(new byte[3]), "needs K = 4");
        assertRefused(() -> code.encode(new byte[] {0, 1, 2, 0}), "neither 0 nor 1");
    }

    private static void assertRefused(ThrowingCallable call, String reason) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(reason);
    }
}
