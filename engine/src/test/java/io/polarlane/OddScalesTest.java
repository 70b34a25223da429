package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames whose LLRs do not suit the integers that they are rounded to. */
class OddScalesTest {
    private final SplittableRandom random = new SplittableRandom(4);

    @ParameterizedTest
    @CsvSource({"1e6, 1, 1, false", "1e9, 1, 40, false", "1e30, 3, 1, false", "1e-6, 1, 1, false", "1e6, 1, 1, true",
        "1e9, 1e-9, 3, true", "1000, 1, 2, true"})
    void outliersAreNoWorseThanErasures(float gain, float outlier, int count, boolean hard) {
        Code code = Code.polar(1024, 512).build();
        Decoder decoder = code.decoder("scl:L=2,backend=scalar");
        for (int frame = 0; frame < 30; frame++) {
            byte[] payload = Frames.payload(code, random);
            float[] llrs = Frames.noisy(code, payload, hard ? 5.2 : 3.5, random);
            for (int i = 0; i < llrs.length; i++) {
                llrs[i] = gain * (hard ? Math.signum(llrs[i]) : llrs[i]);
            }
            for (int i = 0; i < count; i++) {
                int at = random.nextInt(llrs.length);
                llrs[at] = Math.copySign(outlier, gain < 1 ? Frames.clean(code, payload, 1)[at] : random.nextInt());
            }
            assertThat(decoder.decode(llrs)).as("frame %d", frame).isEqualTo(payload);
        }
    }

    /** Half of the known bits get each mark. */
    @ParameterizedTest
    @CsvSource({"300, 300, 1", "1e3, 1e3, 1", "1e5, 1e5, 1", "1e5, 2e5, 1", "1e4, 1e9, 1", "3e38, Infinity, 1",
        "1e5, 1e5, 1e-4", "1e12, 1e12, 1e4"})
    void anyMarkOfKnownBitsIsAsGoodAsInfinity(float mark, float otherMark, float gain) {
        Code code = Code.polar(1024, 960).build();
        Decoder decoder = code.decoder("sc:backend=scalar");
        int errors = 0;
        int errorsWithInfinity = 0;
        for (int frame = 0; frame < 150; frame++) {
            byte[] payload = Frames.payload(code, random);
            float[] signs = Frames.clean(code, payload, 1);
            float[] ideal = Frames.noisy(code, payload, -1.7, random);
            float[] marked = new float[ideal.length];
            for (int i = 0; i < ideal.length; i++) {
                boolean known = random.nextDouble() < 0.96;
                marked[i] = known ? signs[i] * (i % 2 == 0 ? mark : otherMark) : ideal[i] * gain;
                ideal[i] = known ? signs[i] * Float.POSITIVE_INFINITY : ideal[i];
            }
            errors += Arrays.equals(decoder.decode(marked), payload) ? 0 : 1;
            errorsWithInfinity += Arrays.equals(decoder.decode(ideal), payload) ? 0 : 1;
        }
        assertThat(errors).isEqualTo(errorsWithInfinity);
    }

    @ParameterizedTest
    @ValueSource(strings = {"polar:N=256,K=128,crc=16", "polar:N=256,K=128", "nr-uci:E=200,K=60"})
    void llrsThatEightBitsRoundToZeroFailAsZerosDo(String name) {
        Code code = Code.parse(name);
        float[] llrs = Frames.batch(code, 8, 3, random);
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] *= 0.005f;
        }
        for (String spec : List.of("sc:bits=8", "sc:bits=8,backend=scalar")) {
            Decoder decoder = code.decoder(spec);
            assertThat(decoder.decodeBatch(llrs, new byte[8 * code.payloadLength()], new boolean[8])).isEqualTo(8);
            assertThat(decoder.decode(Frames.frame(code, llrs, 0), new byte[code.payloadLength()])).isFalse();
            byte[] zeros = new byte[code.payloadLength()];
            assertThat(decoder.decode(Frames.clean(code, zeros, 0.25f), zeros)).isTrue();
        }
    }
}
