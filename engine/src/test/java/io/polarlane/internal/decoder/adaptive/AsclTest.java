package io.polarlane.internal.decoder.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.Frames;
import io.polarlane.Llrs;
import io.polarlane.Results;
import io.polarlane.internal.decoder.lockstep.ListSearch;
import io.polarlane.internal.spec.Margin;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AsclTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        polar:N=128,K=64,crc=0x65/7 | 8  | 2.5 | 0.6
        polar:N=64,K=32,crc=6       | 16 | 2.5 | 0.7
        pac:N=128,K=64              | 8  | 2.5 | 0.45
        pac:N=72,K=36               | 8  | 2.5 | 0.9
        polar:N=68,K=40,crc=0x3/3   | 8  | 3   | 0.9
        polar:N=256,K=128           | 8  | 2.5 | 0.45
        """)
    @Tag("slow")
    void theScreenKeepsToItsBudget(String spec, int size, double ebn0, double mostListed) {
        Code code = Code.parse(spec);
        int frames = 12_000;
        SplittableRandom random = new SplittableRandom(5);
        byte[] sent = Frames.payload(code, random);
        float[] llrs = new float[frames * code.length()];
        for (int i = 0; i < frames; i++) {
            System.arraycopy(Frames.noisy(code, sent, ebn0, random), 0, llrs, i * code.length(), code.length());
        }
        int[][] errors = new int[2][2];
        for (int i = 0; i < 2; i++) {
            Decoder decoder = code.decoder((i == 0 ? "scl:L=" : "ascl:L=") + size);
            Results results = decoder.newResults(frames);
            decoder.decode(Llrs.of(llrs), 0, frames, results);
            for (int frame = 0; frame < frames; frame++) {
                boolean wrong = !Arrays.equals(results.payload(frame), sent);
                errors[i][0] += wrong || !results.passed(frame) ? 1 : 0;
                errors[i][1] += wrong && results.passed(frame) ? 1 : 0;
            }
            if (i == 1) {
                assertThat(results.total("list_share")).isBetween(frames / 20L, (long) (mostListed * frames));
            }
        }
        assertThat(errors[0][0]).isGreaterThan(50);
        assertThat(errors[1][0]).isLessThanOrEqualTo((int) (1.02 * errors[0][0]));
        assertThat(errors[1][1]).isLessThanOrEqualTo((int) (1.1 * errors[0][1]));
    }

    @Test
    void aNarrowListSparesALongOneMostOfItsWork() {
        Code code = Code.parse("polar:N=128,K=64,crc=11");
        Llrs llrs = Llrs.of(Frames.batch(code, 400, 3, new SplittableRandom(1)));
        // So wide a screen settles no frame, so the lists alone differ.
        long[] sorts = Stream.of("ascl:L=32,screen=256nats", "pscl:L=32").map(code::decoder).mapToLong(decoder -> {
            Results results = decoder.newResults(400);
            decoder.decode(llrs, 0, 400, results);
            return results.total("sorts");
        }).toArray();
        assertThat(sorts[0]).isLessThan(sorts[1] / 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        polar:N=64,K=32                   | 2
        polar:N=256,K=128                 | 1.5
        polar:N=256,K=220,systematic=true | 4
        polar:N=200,K=60                  | 1.5
        polar:N=100,K=70                  | 3
        pac:N=128,K=64,profile=ga:3       | 2
        polar:N=1024,K=512                | 2
        """)
    void scsPathSparesTheListWorkAndLosesNoBetterPath(String spec, double ebn0) {
        Code code = Code.parse(spec);
        int frames = 600;
        Llrs llrs = Llrs.of(Frames.batch(code, frames, ebn0, new SplittableRandom(2)));
        Results[] results = Stream.of("sc", "pscl:L=16", "ascl:L=16,screen=256nats").map(code::decoder).map(decoder -> {
            Results own = decoder.newResults(frames, Results.Output.METRICS);
            decoder.decode(llrs, 0, frames, own);
            return own;
        }).toArray(Results[]::new);
        int bettered = 0;
        for (int i = 0; i < frames; i++) {
            if (results[1].metric(i) <= results[0].metric(i)) {
                assertThat(results[2].payload(i)).as("frame %d", i).isEqualTo(results[1].payload(i));
            }
            bettered += results[1].metric(i) < results[0].metric(i) ? 1 : 0;
        }
        assertThat(bettered).isGreaterThan(10);
        assertThat(results[2].total("fg_ops") - results[0].total("fg_ops"))
                .isLessThan(results[1].total("fg_ops") * 9 / 10);
    }

    @Test
    void onlyALongCrcIsTrustedAlone() {
        assertThat(Code.nrDci(432, 40, 1).decoder("ascl").options().get("screen")).isEmpty();
        assertThat(Code.nrUci(200, 64).decoder("ascl").options().get("screen")).isPresent();
        assertThatIllegalArgumentException().isThrownBy(() -> Code.pac(64, 32).build().decoder("ascl:screen=off"))
                .withMessageContaining("needs a CRC");
    }

    @ParameterizedTest
    @CsvSource({"64, 30, 4 16 64", "256, 10, 4 256", "5, 9, 4 5", "4, 20, 4"})
    void triesOnlyWhatIsCheaperThanItself(int size, int gap, String sizes) {
        assertThat(Ascl.lists(new ListSearch(size, null, Margin.ofNats(gap), null))).map(list -> "" + list.size())
                .containsExactly(sizes.split(" "));
    }
}
