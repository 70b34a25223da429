package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.polarlane.DecoderOptions.Algorithm;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The batch call, for every listed algorithm. */
class BatchTest {
    private static final int FRAMES = 70;
    private static final Code CODE = Code.polar(100, 40).crc(Crc.CRC11).build();

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void aBatchIsItsFramesAlone(Algorithm algorithm) {
        for (Code code : List.of(CODE, Code.nrUci(1101, 361))) {
            Decoder decoder = code.decoder(limited(algorithm));
            float[] llrs = Frames.batch(code, FRAMES, 2.5, new SplittableRandom(1));
            Results results = decoder.newResults(FRAMES, Results.Output.METRICS);
            decoder.decode(Llrs.of(llrs), 3, FRAMES - 3, results);
            byte[] payload = new byte[code.payloadLength()];
            for (int i = 0; i < results.frames(); i++) {
                boolean passed = decoder.decode(Frames.frame(code, llrs, i + 3), payload);
                assertThat(List.of(results.passed(i), results.metric(i), results.count("fg_ops", i)))
                        .isEqualTo(List.of(passed, decoder.metric(), decoder.fgOps()));
                assertThat(results.payload(i)).isEqualTo(payload);
            }
            assertThat(results.frames()).isEqualTo(FRAMES - 3);
            assertThat(results.total("fg_ops")).isPositive();
        }
    }

    /** These calls keep no counts, and go onto the lanes in chunks of their own. */
    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void decodeBatchIsItsFramesAlone(Algorithm algorithm) {
        Decoder decoder = CODE.decoder(limited(algorithm));
        int k = CODE.payloadLength();
        for (int frames : new int[] {1, 5, 33, 300}) {
            float[] llrs = Frames.batch(CODE, frames, 2.5, new SplittableRandom(frames));
            byte[] fromArray = new byte[frames * k];
            byte[] fromSegment = new byte[frames * k];
            boolean[] passed = new boolean[frames];
            decoder.decodeBatch(MemorySegment.ofArray(llrs), MemorySegment.ofArray(fromSegment), passed);
            decoder.decodeBatch(llrs, fromArray, passed);
            double lastMetric = decoder.metric();
            byte[] payload = new byte[k];
            for (int i = 0; i < frames; i++) {
                assertThat(passed[i]).isEqualTo(decoder.decode(Frames.frame(CODE, llrs, i), payload));
                assertThat(Arrays.copyOfRange(fromArray, i * k, i * k + k)).isEqualTo(payload);
            }
            assertThat(fromSegment).isEqualTo(fromArray);
            assertThat(lastMetric).isEqualTo(decoder.metric());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sc", "scl:L=2"})
    void everyTypeAndMemoryGivesTheSameBits(String spec) {
        for (Code code : List.of(CODE, Code.polar(256, 128).build())) {
            float[] floats = Frames.batch(code, FRAMES, 1.5, new SplittableRandom(2));
            byte[] bytes = new byte[floats.length];
            short[] shorts = new short[floats.length];
            float[] negated = new float[floats.length];
            for (int i = 0; i < floats.length; i++) {
                bytes[i] = (byte) Math.clamp(Math.round(4 * floats[i]), -128, 127);
                shorts[i] = (short) (4 * bytes[i]);
                floats[i] = bytes[i] / 4f;
                negated[i] = -floats[i];
            }
            Decoder decoder = code.decoder(spec);
            Results results = decoder.newResults(FRAMES);
            decoder.decode(Llrs.of(floats), 0, FRAMES, results);
            byte[] expected = results.payloads().clone();
            for (Llrs llrs : List.of(Llrs.of(bytes, 0.25f), Llrs.of(shorts, 0.0625f), Llrs.of(negated, -1),
                    Llrs.of(MemorySegment.ofArray(floats), Llrs.Type.F32, 1),
                    Llrs.of(unaligned(floats), Llrs.Type.F32, 1), Llrs.of(unaligned(negated), Llrs.Type.F32, -1),
                    Llrs.of(MemorySegment.ofArray(negated), Llrs.Type.F32, -1),
                    Llrs.of(MemorySegment.ofArray(shorts), Llrs.Type.I16, 0.0625f),
                    Llrs.of(MemorySegment.ofArray(bytes), Llrs.Type.I8, 0.25f))) {
                Arrays.fill(results.payloads(), (byte) 7);
                decoder.decode(llrs, 0, FRAMES, results);
                assertThat(results.payloads()).isEqualTo(expected);
            }
        }
    }

    private static MemorySegment unaligned(float[] values) {
        return Arena.ofAuto().allocate(1 + (long) Float.BYTES * values.length).asSlice(1)
                .copyFrom(MemorySegment.ofArray(values));
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void aNanNamesItsFrameAndLeavesTheDecoderUsable(Algorithm algorithm) {
        Decoder decoder = CODE.decoder(DecoderOptions.of(algorithm).withEbN0(4));
        float[] llrs = Frames.batch(CODE, FRAMES, 5, new SplittableRandom(3));
        Results results = decoder.newResults(FRAMES);
        decoder.decode(Llrs.of(llrs), 0, FRAMES, results);
        byte[] expected = results.payloads().clone();
        float[] spoilt = llrs.clone();
        spoilt[57 * CODE.length() + 9] = Float.NaN;
        assertThatIllegalArgumentException().isThrownBy(() -> decoder.decode(Llrs.of(spoilt), 2, 60, results))
                .withMessageContaining("LLR 9 of frame 57 is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> decoder.decode(Llrs.of(unaligned(spoilt), Llrs.Type.F32, 1), 2, 60, results))
                .withMessageContaining("LLR 9 of frame 57 is NaN");
        assertThat(results.frames()).isZero();
        decoder.decode(Llrs.of(llrs), 0, FRAMES, results);
        assertThat(results.payloads()).isEqualTo(expected);
    }

    @Test
    void badCallsNameTheFix() {
        Decoder decoder = CODE.decoder("sc");
        Results results = decoder.newResults(4);
        Llrs three = Llrs.of(new float[300]);
        assertThatIllegalArgumentException().isThrownBy(() -> decoder.decode(Llrs.of(new float[250]), 0, 2, results))
                .withMessageContaining("after 50 of frame 2");
        assertThatIllegalArgumentException().isThrownBy(() -> decoder.decode(three, 2, 2, results))
                .withMessageContaining("hold 3 frames");
        assertThatIllegalArgumentException().isThrownBy(() -> decoder.decode(three, 0, 5, results))
                .withMessageContaining("larger results");
        assertThatIllegalArgumentException().isThrownBy(() -> CODE.decoder("ascl").decode(three, 0, 1, results))
                .withMessageContaining("another decoder");
        assertThatIllegalArgumentException().isThrownBy(() -> results.total("flops")).withMessageContaining("fg_ops");
        assertThatIllegalStateException().isThrownBy(() -> results.metric(0)).withMessageContaining("METRICS");
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void aFrameWithNoInformationFails(Algorithm algorithm) {
        Code code = Code.nrUci(64, 20);
        Decoder decoder = code.decoder(limited(algorithm));
        float[] llrs = new float[FRAMES * code.length()];
        // One frame has three LLRs, and one is a real codeword of zeros.
        Arrays.fill(llrs, 64, 67, 2f);
        Arrays.fill(llrs, 128, 192, 8f);
        Results results = decoder.newResults(FRAMES);
        decoder.decode(Llrs.of(llrs), 0, FRAMES, results);
        assertThat(results.failures()).isEqualTo(FRAMES - 1);
        assertThat(results.passed(2)).isTrue();
        assertThat(decoder.decodeList(new float[64])).noneMatch(Decoder.Candidate::passed);
    }

    @Test
    void zerosFailWithoutACrcToo() {
        assertThat(Code.pac(16, 8).build().decoder("sc").decode(new float[16], new byte[8])).isFalse();
    }

    /** A sequential decoder would spend its whole default limit on a hopeless frame. */
    private static DecoderOptions limited(Algorithm algorithm) {
        DecoderOptions options = DecoderOptions.of(algorithm).withEbN0(3);
        return options.needsEbN0() ? options.withLimit(5000) : options;
    }
}
