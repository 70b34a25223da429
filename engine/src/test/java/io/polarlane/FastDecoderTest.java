package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EveryWidth
class FastDecoderTest {
    private final SplittableRandom random = new SplittableRandom(7);

    @ParameterizedTest
    @ValueSource(strings = {"sc", "scl:L=4", "scl:L=40", "pscl:L=8", "pscl:L=8,mt=-12nats", "ascl:L=8"})
    @Tag("slow")
    void longCodesSurviveSaturation(String spec) {
        for (Code.Builder builder : List.of(Code.polar(65536, 32768), Code.pac(65536, 32768))) {
            Code code = builder.profile(RateProfile.pw()).crc(Crc.CRC16).build();
            byte[] payload = Frames.payload(code, random);
            float[] llrs = Frames.noisy(code, payload, 8, random);
            for (Backend backend : List.of(Backend.SCALAR, Backend.AUTO)) {
                assertThat(code.decoder(DecoderOptions.parse(spec).withBackend(backend)).decode(llrs))
                        .as("%s on %s", code, backend).isEqualTo(payload);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.POSITIVE_INFINITY, Float.MAX_VALUE, 1e30f, 1, 1e-30f, 1e-38f})
    void cleanFramesOfAnyMagnitudeDecodeAtEverySmallSize(float magnitude) {
        for (int n = 2; n <= 128; n *= 2) {
            for (int k : new int[] {1, n / 2, n}) {
                for (Code code : List.of(Code.polar(n, k).build(), Code.pac(n, k).build())) {
                    byte[] payload = Frames.payload(code, random);
                    for (String spec : List.of("sc", "scl:L=5", "pscl:L=32", "scl:L=2,arith=exact")) {
                        assertThat(code.decoder(spec).decode(Frames.clean(code, payload, magnitude)))
                                .as("%s, %s", code, spec).isEqualTo(payload);
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {1e30f, 1e4f, 50, 0.02f, 1e-30f})
    void noisyFramesAreCorrectedAtAnyScale(float scale) {
        Code code = Code.polar(256, 128).build();
        Decoder decoder = code.decoder("scl:L=8");
        for (int frame = 0; frame < 30; frame++) {
            byte[] payload = Frames.payload(code, random);
            float[] llrs = Frames.noisy(code, payload, 4, random);
            for (int i = 0; i < llrs.length; i++) {
                llrs[i] *= scale;
            }
            assertThat(decoder.decode(llrs)).isEqualTo(payload);
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.POSITIVE_INFINITY, 1e30f})
    void knownBitsDoNotDrownTheOthers(float known) {
        Code code = Code.polar(256, 250).build();
        byte[] payload = Frames.payload(code, random);
        float[] llrs = Frames.clean(code, payload, known);
        System.arraycopy(Frames.clean(code, payload, 2), 0, llrs, 0, 20);
        llrs[3] *= -0.25f;
        assertThat(code.decoder("scl:L=4").decode(llrs)).isEqualTo(payload);
    }

    @Test
    void certainButContradictoryLlrsStillGiveAnAnswer() {
        Code code = Code.polar(256, 64).crc(Crc.CRC24C).build();
        float[] llrs = new float[256];
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] = random.nextBoolean() ? Float.POSITIVE_INFINITY : Float.NEGATIVE_INFINITY;
        }
        for (String spec : List.of("sc", "scl:L=8", "pscl:L=8")) {
            assertThat(code.decoder(spec).decode(llrs, new byte[64])).as(spec).isFalse();
        }
    }

    @Test
    void nanIsRefusedWithItsPosition() {
        for (int n : new int[] {8, 64}) {
            float[] llrs = new float[n];
            Arrays.fill(llrs, 3);
            llrs[5] = Float.NaN;
            for (String spec : List.of("sc", "sc:backend=scalar", "sc:arith=exact")) {
                Decoder decoder = Code.polar(n, 4).build().decoder(spec);
                assertThatThrownBy(() -> decoder.decode(llrs)).hasMessageContainingAll("LLR 5", "NaN");
            }
        }
    }

    @Test
    void theLargestListDecodes() {
        Code code = Code.pac(64, 32).crc(Crc.CRC6).build();
        byte[] payload = Frames.payload(code, random);
        assertThat(code.decoder("scl:L=4096").decode(Frames.noisy(code, payload, 4, random))).isEqualTo(payload);
    }
}
