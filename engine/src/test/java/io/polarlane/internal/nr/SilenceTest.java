package io.polarlane.internal.nr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.Frames;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** UCI without a CRC, which a false-alarm rate tells from a PUCCH that was never sent. */
class SilenceTest {
    private static final int FRAMES = 10_000;

    private final SplittableRandom random = new SplittableRandom(1);

    /** The bound is nearly tight, so a test that is too strict fails here too. */
    @ParameterizedTest
    @CsvSource({"2,1,2,1", "24,2,6,1e-20", "32,4,2,1", "20,6,2,1e20", "32,11,2,3", "200,8,2,0.1"})
    void noisePassesAtTheRateAskedForAtAnyScale(int e, int k, int bitsPerSymbol, double scale) {
        Decoder decoder = Code.nrUci(e, k, bitsPerSymbol, 0.03).decoder("sc");
        float[] noise = new float[e];
        int passes = 0;
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int i = 0; i < e; i++) {
                noise[i] = (float) (scale * random.nextGaussian());
            }
            passes += decoder.decode(noise, new byte[k]) ? 1 : 0;
        }
        assertThat(passes).isBetween(230, 350);
    }

    /** Student's t with 31 degrees of freedom is above 3.3749 with a probability of 1e-3, which is 0.016 / 2⁴. */
    @ParameterizedTest
    @CsvSource({"3.37,false", "3.38,true"})
    void itsThresholdIsStudents(double t, boolean passes) {
        float[] llrs = new float[32];
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] = (float) (t / Math.sqrt(31) + (i % 2 == 0 ? 1 : -1));
        }
        assertThat(Code.nrUci(32, 4, 2, 0.016).decoder("sc").decode(llrs, new byte[4])).isEqualTo(passes);
    }

    @ParameterizedTest
    @CsvSource({"2,1,2", "24,1,8", "32,4,2", "8192,11,2"})
    void aCleanFramePassesTheStrictestTest(int e, int k, int bitsPerSymbol) {
        Code code = Code.nrUci(e, k, bitsPerSymbol, 1e-30);
        Decoder decoder = code.decoder("sc");
        byte[] decoded = new byte[k];
        for (byte[] payload : new byte[][] {new byte[k], Frames.payload(code, random)}) {
            float[] llrs = Frames.clean(code, payload, 0.3f);
            llrs[0] *= Float.POSITIVE_INFINITY;
            assertThat(decoder.decode(llrs, decoded)).isTrue();
            assertThat(decoded).isEqualTo(payload);
            assertThat(decoder.decode(Frames.clean(code, payload, Float.POSITIVE_INFINITY), decoded)).isTrue();
        }
    }

    @Test
    void aRateIsRefusedWhereItCannotApply() {
        assertThat(Code.nrUci(32, 4, 2, 1)).isEqualTo(Code.nrUci(32, 4));
        assertThatIllegalArgumentException().isThrownBy(() -> Code.nrUci(64, 12, 2, 0.01))
                .withMessageContaining("up to K = 11");
        assertThatIllegalArgumentException().isThrownBy(() -> Code.nrUci(1, 1, 1, 0.01))
                .withMessageContaining("a larger E");
        assertThatIllegalArgumentException().isThrownBy(() -> Code.nrUci(32, 4, 2, 0))
                .withMessageContaining("1e-30 to 1");
    }
}
