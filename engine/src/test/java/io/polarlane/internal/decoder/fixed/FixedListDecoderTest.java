package io.polarlane.internal.decoder.fixed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.Frames;
import io.polarlane.Llrs;
import io.polarlane.Results;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixedListDecoderTest {
    private static final int OFF = Integer.MAX_VALUE;

    @Test
    void everyIntegerIsThatOfThePage() {
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int length = 2 << random.nextInt(6);
            int taps = random.nextBoolean() ? 1 : random.nextInt(1 << 8) | 1;
            Code code = Code.pac(length, random.nextInt(1, length + 1)).polynomial(Integer.toOctalString(taps)).build();
            int llr = random.nextInt(3, seed % 4 == 0 ? 17 : 7);
            int frac = random.nextInt(llr);
            double mt = -random.nextInt(1, 8);
            double gap = random.nextInt(1, 12) + 0.3;
            boolean prunes = random.nextBoolean();
            ByThePage page = new ByThePage(random.nextInt(1, 10), llr, Math.min(llr + random.nextInt(3), 16),
                    random.nextInt(3, 17), frac, prunes ? (int) Math.scalb(Math.log(2 * Math.exp(-mt) - 1), frac) : OFF,
                    prunes ? (int) Math.scalb(gap, frac) : OFF, (leaf, u) -> frozenBit(code, taps, leaf, u));
            String spec = (prunes ? "pscl:mt=" + mt + "nats,gap=" + gap + "nats," : "scl:") + "arith=fixed,L="
                    + page.listSize() + ",llr=" + llr + ",internal=" + page.internal() + ",metric=" + page.metric()
                    + ",frac=" + frac;
            List<String> lines = new ArrayList<>();
            Decoder decoder = code.decoder(DecoderOptions.parse(spec).withTrace(lines::add));
            for (int frame = 0; frame < 2; frame++) {
                float[] llrs = Frames.batch(code, 1, random.nextDouble(-2, 4), random);
                llrs[random.nextInt(length)] = frame == 0 ? Float.NEGATIVE_INFINITY : Math.scalb(2.5f, -frac);
                lines.clear();
                decoder.decode(llrs);
                assertThat(lines).as("seed %d, %s", seed, spec).isEqualTo(page.decode(llrs));
            }
        }
    }

    /** u is the convolution of the carrier v, which is 0 where it holds no data. */
    private static int frozenBit(Code code, int taps, int leaf, int[] u) {
        if (Arrays.binarySearch(code.dataPositions(), leaf) >= 0) {
            return -1;
        }
        String c = Integer.toBinaryString(taps);
        int[] v = new int[leaf];
        for (int i = 0; ; i++) {
            int past = 0;
            for (int j = 1; j < c.length() && j <= i; j++) {
                past ^= (c.charAt(j) - '0') & v[i - j];
            }
            if (i == leaf) {
                return past;
            }
            v[i] = u[i] ^ past;
        }
    }

    @Test
    void wideWordsDecodeEveryKindOfCodeAsFastArithmeticDoes() {
        for (Code code : List.of(Code.polar(256, 128).crc(Crc.CRC11).systematic().build(), Code.nrUci(100, 14),
                Code.nrDci(216, 40, 0x4601), Code.pac(120, 60).shortenedByBitReversal().build())) {
            Llrs llrs = Llrs.of(Frames.batch(code, 200, 3, new SplittableRandom(1)));
            for (String name : List.of("sc:", "scl:L=8,")) {
                Results fixed = decode(code, name + "arith=fixed,llr=16,internal=16,metric=16,frac=4", llrs);
                Results fast = decode(code, name + "backend=scalar", llrs);
                assertThat(IntStream.range(0, 200).filter(i -> !Arrays.equals(fixed.payload(i), fast.payload(i))))
                        .as("%s on %s; only ties may differ", name, code).hasSizeLessThan(5);
            }
        }
    }

    private static Results decode(Code code, String spec, Llrs llrs) {
        Decoder decoder = code.decoder(spec);
        Results results = decoder.newResults(200);
        decoder.decode(llrs, 0, 200, results);
        return results;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sc:arith=fixed                | sc:arith=fixed,llr=6,internal=7,metric=8,frac=1
        scl:L=4,arith=fixed,internal=5 | scl:L=4,arith=fixed,llr=5,internal=5,metric=6,frac=0
        scl:L=4,arith=fixed,llr=16    | scl:L=4,arith=fixed,llr=16,internal=16,metric=16,frac=11
        """)
    void theSpecInForceNamesEveryWidth(String spec, String inForce) {
        assertThat(Code.polar(8, 4).build().decoder(spec).options()).hasToString(inForce);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        scl:arith=fixed,llr=6,internal=5 | cannot hold a channel LLR
        scl:arith=fixed,llr=4,frac=4     | of which one is the sign
        scl:arith=fixed,metric=2         | 3 to 16
        scl:arith=fixed,llr=17           | 3 to 16
        scl:llr=6                        | add arith=fixed
        sc:arith=fixed,bits=8            | bits=8 needs fast
        pscl:arith=fixed,drift=5         | leave out arith=fixed
        pscl:drift=5,arith=fixed         | leave out arith=fixed
        pscl:arith=fixed,coarse=3        | leave out coarse
        ascl:arith=fixed                 | fixed
        """)
    void contradictionsAreRefusedWithTheReason(String spec, String reason) {
        assertThatIllegalArgumentException().isThrownBy(() -> Code.polar(8, 4).build().decoder(spec))
                .withMessageContaining(reason);
    }
}
