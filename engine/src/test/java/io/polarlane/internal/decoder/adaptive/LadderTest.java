package io.polarlane.internal.decoder.adaptive;

import static io.polarlane.Results.Output.CONFIDENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.Backend;
import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.Frames;
import io.polarlane.Llrs;
import io.polarlane.Results;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LadderTest {
    private final SplittableRandom random = new SplittableRandom(7);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        pac:N=128,K=64           | 128 | 1.75
        polar:N=128,K=64,crc=6   | 32  | 2
        pac:N=64,K=26,crc=6      | 32  | 2
        """)
    void keepsToItsBudgetForLessWork(String spec, int size, double ebn0) {
        Code code = Code.parse(spec);
        byte[] sent = Frames.payload(code, random);
        float[] llrs = noisy(code, sent, 4000, ebn0);
        Results off = decode(code, "ascl:ladder=off,backend=scalar,L=" + size, llrs);
        Results ladder = decode(code, "ascl:backend=scalar,L=" + size, llrs);
        assertThat(errors(off, sent, false)).isGreaterThan(50);
        assertThat(errors(ladder, sent, false)).isLessThanOrEqualTo((int) (1.02 * errors(off, sent, false)));
        assertThat(errors(ladder, sent, true)).isLessThanOrEqualTo((int) (1.1 * errors(off, sent, true)));
        assertThat(ladder.total("fg_ops")).isLessThan(off.total("fg_ops") * 4 / 5);
    }

    /** A Reed–Muller code has many nearest words, which its frozen bits do not turn away. */
    @Test
    void aNamedLadderKeepsToTheBudgetOnAPlainCode() {
        Code code = Code.parse("polar:N=128,K=64,profile=rm");
        byte[] sent = Frames.payload(code, random);
        float[] llrs = noisy(code, sent, 4000, 1.75);
        int errors = errors(decode(code, "ascl:L=64,ladder=off,backend=scalar", llrs), sent, false);
        assertThat(errors).isGreaterThan(50);
        assertThat(errors(decode(code, "ascl:L=64,ladder=8,backend=scalar", llrs), sent, false))
                .isLessThanOrEqualTo((int) (1.02 * errors));
    }

    /** Every fourth frame has hard LLRs, and every fifth is far from the true scale. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        polar:N=64,K=32,crc=6                 | 4/16
        polar:N=100,K=40,crc=6,systematic=true | 2/8/24
        pac:N=64,K=32                         | 4/16
        pac:N=72,K=30,crc=6                   | 8
        nr-uci:E=100,K=14                     | 8
        polar:N=16,K=8                        | 2
        """)
    void aFrameIsTheSameAloneInABatchOnEitherSideAndWithConfidence(String spec, String ladder) {
        Code code = Code.parse(spec);
        int length = code.length();
        float[] llrs = Frames.batch(code, 150, 2, random);
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] = (i / length % 4 == 0 ? 3 * Math.signum(llrs[i]) : llrs[i]) * (i / length % 5 == 0 ? 100 : 1);
        }
        String decoder = "ascl:L=32,ladder=" + ladder + ",backend=";
        Results batch = decode(code, decoder + (Backend.vectorBits() > 0 ? "vector" : "scalar"), llrs);
        assertThat(decode(code, decoder + "scalar", llrs, CONFIDENCE).payloads()).isEqualTo(batch.payloads());
        Decoder alone = code.decoder(decoder + "scalar");
        byte[] payload = new byte[code.payloadLength()];
        long fgOps = 0;
        for (int i = 0; i < batch.frames(); i++) {
            boolean passed = alone.decode(Arrays.copyOfRange(llrs, i * length, (i + 1) * length), payload);
            assertThat(payload).as("frame %d", i).isEqualTo(batch.payload(i));
            assertThat(passed).isEqualTo(batch.passed(i));
            fgOps += alone.fgOps();
        }
        assertThat(fgOps).isEqualTo(batch.total("fg_ops"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        pac:N=64,K=32         | ascl:L=32
        polar:N=64,K=32,crc=6 | ascl:L=32
        polar:N=64,K=32       | ascl:L=16
        """)
    void confidenceForetellsTheUndetectedErrors(String spec, String decoder) {
        Code code = Code.parse(spec);
        byte[] sent = Frames.payload(code, random);
        Results results = decode(code, decoder + ",backend=scalar", noisy(code, sent, 4000, 1.5), CONFIDENCE);
        double expected = 0;
        for (int i = 0; i < results.frames(); i++) {
            expected += results.passed(i) ? 1 - results.confidence(i) : 0;
        }
        assertThat(errors(results, sent, true) / expected).isBetween(0.7, 1.4);
    }

    @Test
    void theSpecInForceNamesItsLadderUnlessItIsOlder() {
        Code code = Code.pac(128, 64).build();
        String inForce = code.decoder("ascl:L=256,backend=scalar").options().toString();
        assertThat(inForce).contains("ladder=8/64");
        assertThat(code.decoder(inForce).options()).hasToString(inForce);
        String older = inForce.replace(",ladder=8/64", "");
        assertThat(code.decoder(older).options()).hasToString(older);
        float[] llrs = Frames.batch(code, 50, 2, random);
        assertThat(decode(code, older, llrs).total("fg_ops"))
                .isEqualTo(decode(code, "ascl:L=256,ladder=off,backend=scalar", llrs).total("fg_ops"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ladder=8/4           | rising
        ladder=4/4           | rising
        ladder=1             | 2 or more
        ladder=4/            | as in 4/32/256
        ladder=99999999999   | as in 4/32/256
        ladder=4/32          | below L=32
        ladder=4,arith=exact | fast arithmetic
        """)
    void aWrongLadderIsRefused(String keys, String advice) {
        assertThatIllegalArgumentException().isThrownBy(() -> Code.pac(64, 32).build().decoder("ascl:L=32," + keys))
                .withMessageContaining(advice);
    }

    private float[] noisy(Code code, byte[] sent, int frames, double ebn0) {
        float[] llrs = new float[frames * code.length()];
        for (int i = 0; i < frames; i++) {
            System.arraycopy(Frames.noisy(code, sent, ebn0, random), 0, llrs, i * code.length(), code.length());
        }
        return llrs;
    }

    private static Results decode(Code code, String spec, float[] llrs, Results.Output... outputs) {
        Decoder decoder = code.decoder(spec);
        Results results = decoder.newResults(llrs.length / code.length(), outputs);
        decoder.decode(Llrs.of(llrs), 0, llrs.length / code.length(), results);
        return results;
    }

    private static int errors(Results results, byte[] sent, boolean onlyUndetected) {
        int errors = 0;
        for (int i = 0; i < results.frames(); i++) {
            errors += (results.passed(i) ? !Arrays.equals(results.payload(i), sent) : !onlyUndetected) ? 1 : 0;
        }
        return errors;
    }
}
