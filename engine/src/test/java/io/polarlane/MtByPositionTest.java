package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MtByPositionTest {
    private static final Code CODE = Code.pac(64, 32).build();
    private static final int FRAMES = 200;
    private static final float[] LLRS = Frames.batch(CODE, FRAMES, 1, new SplittableRandom(1));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"pscl:L=4,arith=exact", "pscl:L=4,backend=scalar"})
    void onlyTheDataPositionsCount(String spec) {
        double[] bits = new double[64];
        Arrays.stream(CODE.dataPositions()).forEach(position -> bits[position] = -4);
        DecoderOptions list = DecoderOptions.parse(spec);
        assertThat(payloads(list.withMtByPosition(bits))).isEqualTo(payloads(list.withMt(Threshold.bits(-4))));
        bits[CODE.dataPositions()[0]] = 0;
        assertThat(payloads(list.withMtByPosition(bits))).isNotEqualTo(payloads(list.withMt(Threshold.bits(-4))));
    }

    @Test
    void theSpecHoldsTheValues() {
        double[] bits = new SplittableRandom(2).doubles(64, -9, 0).toArray();
        DecoderOptions options = DecoderOptions.pscl(4).withMtByPosition(bits);
        assertThat(DecoderOptions.parse(options.toString())).isEqualTo(CODE.decoder(options).options());
        assertThat(options.get("mt").orElseThrow().split("/")).extracting(Double::parseDouble)
                .isEqualTo(Arrays.stream(bits).boxed().toList());
        assertThat(DecoderOptions.label(options.toString())).matches("pscl:L=4,mt=#\\p{XDigit}{8}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-inf\n-5.000000000000000000e+00\n-5\n-0.5\n", "-Inf,-5,-5,-0.5\r\n",
        "\uFEFF# bits\n-inf -5\t-5 -.5 % last", "[-Infinity, -5.0, -5.0, -0.5]", "\"-inf\";\"-5\";\"-5bits\";\"-0.5\""})
    void aFileIsReadAsPeopleSaveIt(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("My, Values.TXT"), text);
        assertThat(DecoderOptions.parse("pscl:mt=\"file:" + file + "\"")).hasToString("pscl:L=8,mt=-inf/-5*2/-0.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        pscl:mt=-5*32               | 32 thresholds, and the mother code 64
        pscl:mt=-5*63/5             | mt is 5 at position 63
        pscl:mt=-5*999999999        | up to 65536
        pscl:mt=values/mine.txt     | mt=file:PATH
        pscl:mt=file:absent.txt     | cannot read the thresholds in absent.txt
        pscl:mt=file:pom.xml        | pom.xml: '<?xml' is no threshold
        ascl:mt=-5*64               | use pscl
        pstack:mt=-5*64             | use pscl
        """)
    void mistakesAreNamed(String spec, String words) {
        assertThatIllegalArgumentException().isThrownBy(() -> CODE.decoder(spec)).withMessageContaining(words);
    }

    private static byte[] payloads(DecoderOptions options) {
        byte[] payloads = new byte[FRAMES * CODE.payloadLength()];
        CODE.decoder(options).decodeBatch(LLRS, payloads, new boolean[FRAMES]);
        return payloads;
    }
}
