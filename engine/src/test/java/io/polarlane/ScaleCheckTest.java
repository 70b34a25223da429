package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaleCheckTest {
    private static final Code POLAR = Code.polar(1024, 512).build();

    private final SplittableRandom random = new SplittableRandom(2);

    private OptionalDouble correction(Code code, boolean strict, double ebn0, boolean fades, double gain) {
        ScaleCheck check = new ScaleCheck(code, strict);
        while (check.wantsMore()) {
            float[] llrs = Frames.clean(code, Frames.payload(code, random), 1);
            for (int i = 0; i < llrs.length; i++) {
                double mean = 4 * code.rate() * Math.pow(10, ebn0 / 10) * (fades ? random.nextExponential() : 1);
                llrs[i] = (float) (gain * random.nextGaussian(llrs[i] * mean, Math.sqrt(2 * mean)));
            }
            check.add(llrs);
        }
        return check.correction();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            polar:N=1024,K=512 | 1.6 | false | 1.3
            polar:N=1024,K=512 | 1.6 | false | 2
            polar:N=1024,K=512 | 3   | false | 1e6
            polar:N=1024,K=512 | 3   | false | 0.3
            polar:N=1024,K=512 | 5   | true  | 1.5
            pac:N=128,K=64     | 2.5 | false | 1.4
            nr-uci:E=400,K=50  | 2   | false | 1.5
            """)
    void findsAWrongScaleOnAnyChannel(String code, double ebn0, boolean fades, double gain) {
        assertThat(correction(Code.parse(code), true, ebn0, fades, gain).orElseThrow())
                .isCloseTo(1 / gain, withinPercentage(12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            polar:N=1024,K=512 | false
            polar:N=1024,K=512 | true
            pac:N=64,K=32      | true
            polar:N=256,K=224  | true
            """)
    void trueLlrsPassFromNoiseToACleanChannel(String code, boolean fades) {
        for (double ebn0 = -4; ebn0 < 12; ebn0 += 1) {
            assertThat(correction(Code.parse(code), true, ebn0, fades, 1)).as("at %s dB", ebn0).isEmpty();
        }
    }

    @Test
    void aDecoderThatDoesNotPruneHearsOnlyOfAScaleThatIsFarOff() {
        assertThat(ScaleCheck.matters(POLAR.decoder("scl:backend=scalar").options())).isFalse();
        assertThat(ScaleCheck.matters(POLAR.decoder("ascl:backend=scalar").options())).isTrue();
        assertThat(correction(POLAR, false, 2, false, 2)).isEmpty();
        assertThat(correction(POLAR, false, 2, false, 4)).isPresent();
    }
}
