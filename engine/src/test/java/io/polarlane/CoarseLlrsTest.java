package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hard decisions and LLRs of a few levels. */
class CoarseLlrsTest {
    private static final Code HEAVY_ROWS = Code.polar(256, 93).profile(RateProfile.rm()).build();

    private final SplittableRandom random = new SplittableRandom(21);

    /** The spec in force, as it would be without the rule. */
    private static String withoutCoarse(Code code, String spec) {
        return code.decoder(spec).options().toString().replaceFirst(",coarse=[^,]*", "");
    }

    private static Results decode(Code code, String spec, float[] llrs) {
        Decoder decoder = code.decoder(spec);
        Results results = decoder.newResults(llrs.length / code.length());
        decoder.decode(Llrs.of(llrs), 0, results.capacity(), results);
        return results;
    }

    /** 2.3 is the true LLR. */
    @ParameterizedTest
    @ValueSource(floats = {2.3f, 1, 127})
    @Tag("slow")
    void theDefaultsKeepTheBudgetOnHardDecisionsOfAnySize(float magnitude) {
        int frames = 3000;
        byte[][] sent = new byte[frames][];
        float[] llrs = new float[frames * 256];
        for (int i = 0; i < frames; i++) {
            sent[i] = Frames.payload(HEAVY_ROWS, random);
            float[] clean = Frames.clean(HEAVY_ROWS, sent[i], magnitude);
            for (int j = 0; j < 256; j++) {
                llrs[i * 256 + j] = random.nextDouble() < 0.092 ? -clean[j] : clean[j];
            }
        }
        List<String> specs = List.of("scl:L=32", "pscl:L=32", "ascl:L=32", withoutCoarse(HEAVY_ROWS, "pscl:L=32"));
        int[] errors = new int[specs.size()];
        for (int d = 0; d < errors.length; d++) {
            Results results = decode(HEAVY_ROWS, specs.get(d) + ",backend=scalar", llrs);
            for (int i = 0; i < frames; i++) {
                errors[d] += Arrays.equals(results.payload(i), sent[i]) ? 0 : 1;
            }
        }
        assertThat(errors[0]).isGreaterThan(15);
        assertThat(Math.max(errors[1], errors[2])).isLessThanOrEqualTo(errors[0] + 1);
        // Without the rule, only LLRs that are too small are safe.
        assertThat(errors[3] > errors[0] + 4).isEqualTo(magnitude > 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"polar:N=64,K=32", "pac:N=128,K=64", "polar:N=512,K=64", "nr-dci:E=216,K=40,rnti=7"})
    void fineLlrsKeepTheirBitsAndWork(String name) {
        Code code = Code.parse(name);
        float[] llrs = Frames.batch(code, 200, 2, random);
        for (String spec : List.of("pscl:L=4,backend=scalar", "ascl:L=16,backend=scalar")) {
            Results now = decode(code, spec, llrs);
            Results without = decode(code, withoutCoarse(code, spec), llrs);
            assertThat(now.payloads()).isEqualTo(without.payloads());
            assertThat(now.total("fg_ops")).isEqualTo(without.total("fg_ops"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"polar:N=128,K=64", "pac:N=64,K=32", "nr-uci:E=100,K=30", "nr-uci:E=140,K=30"})
    void aFrameInABatchIsDecodedAsItIsAlone(String name) {
        Code code = Code.parse(name);
        float[] llrs = Frames.batch(code, 120, 4.5, random);
        float[] steps = {0, 1, 3, 0, 9, 60, 127};
        for (int i = 0; i < llrs.length; i++) {
            float step = steps[i / code.length() % steps.length];
            llrs[i] = step == 0 ? llrs[i] : Math.signum(llrs[i]) * step;
        }
        for (String spec : List.of("pscl:L=4", "ascl:L=4")) {
            Results batch = decode(code, spec + (Backend.vectorBits() > 0 ? ",backend=vector" : ""), llrs);
            Decoder alone = code.decoder(spec + ",backend=scalar");
            for (int i = 0; i < batch.frames(); i++) {
                assertThat(alone.decode(Frames.frame(code, llrs, i))).isEqualTo(batch.payload(i));
                assertThat(alone.fgOps()).as("%s, frame %d", spec, i).isEqualTo(batch.count("fg_ops", i));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pscl:L=8                      | pscl:L=8,mt=-16nats,gap=16nats,coarse=1.6nats
            pscl:L=8,coarse=1nats         | pscl:L=8,mt=-16nats,gap=16nats,coarse=1nats
            pscl:L=8,mt=-16nats,gap=16nats | pscl:L=8,mt=-16nats,gap=16nats
            pscl:L=8,arith=exact          | pscl:L=8,mt=-16nats,gap=16nats,arith=exact
            """)
    void theRuleComesOnlyWithTheDefaultGapAndIsShown(String spec, String inForce) {
        assertThat(Code.polar(1024, 512).build().decoder(spec).options()).hasToString(inForce);
    }

    @Test
    void aMeanOfZeroIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> DecoderOptions.parse("pscl:coarse=0"))
                .withMessageContaining("use more than 0");
    }
}
