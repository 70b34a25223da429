package io.polarlane.internal.nr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.Frames;
import io.polarlane.Llrs;
import io.polarlane.Pdcch;
import io.polarlane.Results;
import io.polarlane.SpectrumSearch;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReceiverTest {
    private final SplittableRandom random = new SplittableRandom(1);

    static List<Code> codes() {
        return List.of(Code.nrPbch(1007, 4), Code.nrPbch(0, 64, 63), Code.nrDci(108, 1, 7), Code.nrUci(1, 1),
                Code.nrDci(216, 11, Pdcch.of(9, 65535).scrambled(65535, 65535)), Code.nrUci(24, 2, 6),
                Code.nrDci(432, 39, Pdcch.anyRnti().withFalseAlarms(1e-4)), Code.nrUci(20, 6), Code.nrUci(75, 11),
                Code.nrUci(20, 6, 2, 1e-3), Code.nrBch(), Code.nrBch(124, 30), Code.nrBch(25, 1), Code.nrBch(164, 140));
    }

    @ParameterizedTest
    @MethodSource("codes")
    void everyDecoderReturnsThePayloadOfACodeThatWasSavedAsText(Code code) {
        Code parsed = Code.parse(code.spec());
        assertThat(parsed).isEqualTo(code).hasToString(code.toString());
        assertThat(codes()).containsOnlyOnce(parsed);
        for (String spec : List.of("sc", "pscl:L=8", "scl:L=2,arith=exact")) {
            Decoder decoder = parsed.decoder(spec);
            for (int i = 0; i < 8; i++) {
                byte[] payload = Frames.payload(code, random);
                code.encoder().setFixedBits(payload);
                Results results = decode(decoder, Frames.clean(code, payload, 6));
                assertThat(results.passed(0)).isTrue();
                assertThat(results.payload(0)).isEqualTo(payload);
            }
            assertThat(decode(decoder, new float[code.length()]).passed(0)).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({"4,3,17", "8,6,17", "64,45,1"})
    void aPbchTellsItsIndexAndItsFields(int lmax, int index, int subcarrierOffset) {
        byte[] payload = Frames.bits("0" + "100001" + "1" + "0001" + "1" + "0011" + "0100" + "010" + "1001" + "1101");
        Code blind = Code.nrPbch(500, lmax);
        Decoder decoder = blind.decoder("scl:L=8");
        Results results = decoder.newResults(1, Results.Output.SOFT);
        Code sender = Code.nrPbch(500, lmax, index);
        decoder.decode(Llrs.of(Frames.noisy(sender, payload, 8, random)), 0, 1, results);
        assertThat(blind.fields(results, 0)).containsAllEntriesOf(Map.of("sfn", 0b100001_1001, "half_frame", 1,
                "ssb_index", index, "k_ssb", subcarrierOffset, "subcarrier_spacing_common", lmax == 64 ? 120 : 30,
                "dmrs_type_a_position", 3, "coreset_zero", 3, "search_space_zero", 4, "cell_barred", true,
                "intra_freq_reselection", false));
        byte[] sent = sender.encode(payload);
        for (int i = 0; i < sent.length; i++) {
            assertThat(results.softLlrs()[i] < 0).isEqualTo(sent[i] == 1);
        }
        assertThat(blind.fields(decode(decoder, Frames.clean(blind, payload, 4)), 0)).doesNotContainKey("ssb_index");
    }

    @Test
    void theTopOfAnIndexOf64GoesIntoThePayload() {
        Code blind = Code.nrPbch(500, 64);
        Decoder decoder = blind.decoder("sc");
        byte[] zeros = new byte[32];
        for (int index = 0; index < 64; index++) {
            Results results = decode(decoder, Frames.clean(Code.nrPbch(500, 64, index), zeros, 4));
            assertThat(blind.fields(results, 0)).containsEntry("ssb_index", index);
        }
        assertThat(zeros).containsOnly(0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Code.nrPbch(500, 64, 43).encode(Frames.bits("0".repeat(29) + "011")))
                .withMessageContaining("index 43, which are 101");
    }

    /** The two differ only in what is added to the CRC, so their codewords differ by one constant word. */
    @ParameterizedTest
    @CsvSource({"124,30", "108,70", "1728,140"})
    void theBroadcastChainAtAnySizeIsADcisWithAPlainCrc(int e, int a) {
        Code bch = Code.nrBch(e, a);
        Code dci = Code.nrDci(e, a, 0);
        byte[] payload = Frames.payload(bch, random);
        byte[] expected = dci.encode(payload);
        byte[] constant = dci.encode(new byte[a]);
        for (int i = 0; i < e; i++) {
            expected[i] ^= constant[i];
        }
        assertThat(bch.encode(payload)).isEqualTo(expected);
    }

    /** The sender is the loop of TS 38.211 6.3.1.1, and the receiver is the manual's rule. */
    @ParameterizedTest
    @CsvSource({"1,2", "1,6", "2,4"})
    void placeholdersAreDescrambledByTheirOwnRule(int k, int bitsPerSymbol) {
        Code code = Code.nrUci(48, k, bitsPerSymbol);
        byte[] payload = Frames.bits("1".repeat(k));
        byte[] bits = code.encode(payload);
        byte[] sequence = GoldSequence.bits(12345, 0, bits.length);
        float[] llrs = new float[bits.length];
        for (int i = 0, sent = 0; i < bits.length; i++) {
            boolean isX = i % bitsPerSymbol >= 2;
            boolean isY = k == 1 && i % bitsPerSymbol == 1;
            sent = isX ? 1 : isY ? sent : bits[i] ^ sequence[i];
            llrs[i] = 1 - 2 * (sent ^ (isX ? 0 : sequence[isY ? i - 1 : i]));
        }
        assertThat(llrs).isEqualTo(Frames.clean(code, payload, 1));
    }

    @Test
    void aShortDciIsPaddedWithZerosWhichAreChecked() {
        Code twelve = Code.nrDci(108, 12, 5);
        Code eight = Code.nrDci(108, 8, 5);
        assertThat(eight.encode(Frames.bits("10110001"))).isEqualTo(twelve.encode(Frames.bits("101100010000")));
        assertThat(decode(eight.decoder("sc"), Frames.clean(twelve, Frames.bits("101100010001"), 4)).passed(0))
                .isFalse();
    }

    @Test
    void theRntiIsReadFromTheCrc() {
        Decoder any = Code.nrDci(216, 39, Pdcch.anyRnti()).decoder("ascl:L=8");
        Decoder listed = Code.nrDci(216, 39, Pdcch.parse("1, 0x4601")).decoder("sc");
        for (int rnti : new int[] {0, 1, 0x4601, 0x8000, 0xFFFF}) {
            Code sender = Code.nrDci(216, 39, rnti);
            float[] llrs = Frames.noisy(sender, Frames.payload(sender, random), 9, random);
            assertThat(decode(any, llrs).identity(0)).isEqualTo(rnti);
            assertThat(decode(listed, llrs).identity(0)).isEqualTo(rnti == 1 || rnti == 0x4601 ? rnti : -1);
        }
    }

    @ParameterizedTest
    @CsvSource({"9", "5+9", "any"})
    void aBatchTellsEachFramesRnti(String rntis) {
        Decoder decoder = Code.nrDci(216, 8, Pdcch.parse(rntis).scrambled(3, 4)).decoder("sc");
        Results results = decoder.newResults(9);
        Code sender = Code.nrDci(216, 8, Pdcch.of(9).scrambled(3, 4));
        decoder.decode(Llrs.of(Frames.batch(sender, 9, 15, random)), 0, 9, results);
        assertThat(IntStream.range(0, 9).map(results::identity)).containsOnly(9);
    }

    @Test
    void anRntiThatTheLlrsLeaveOpenIsNotGuessed() {
        Code sender = Code.nrDci(432, 39, 0);
        byte[] payload = Frames.payload(sender, random);
        float[] llrs = Frames.clean(sender, payload, 4);
        Decoder decoder = Code.nrDci(432, 39, Pdcch.anyRnti()).decoder("scl:L=8");
        assertThat(decode(decoder, llrs).identity(0)).isZero();
        float[] rival = Frames.clean(Code.nrDci(432, 39, 0x8000), payload, 4);
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] += rival[i];
        }
        assertThat(decode(decoder, llrs).passed(0)).isFalse();
    }

    /** The CRC alone passes about 3% of them. */
    @ParameterizedTest
    @CsvSource({"1e-3", "1", "1e4"})
    void anyRntiKeepsItsFalseAlarmsAtEveryScale(float scale) {
        float[] noise = new float[108];
        Decoder decoder = Code.nrDci(108, 57, Pdcch.anyRnti().withFalseAlarms(2e-3)).decoder("scl:L=8");
        int passed = 0;
        for (int frame = 0; frame < 2000; frame++) {
            for (int i = 0; i < noise.length; i++) {
                noise[i] = scale * (float) random.nextGaussian();
            }
            passed += decoder.decode(noise, new byte[57]) ? 1 : 0;
        }
        assertThat(passed).isLessThan(12);
    }

    @ParameterizedTest
    @CsvSource({"1,2,1,11111111", "1,4,0,00110011", "2,1,10,10110110", "2,4,01,011110111111", "2,6,11,111111011111",
        "3,2,100,111111111111", "11,2,00000000001,1111111111111111000011110100001011"})
    void smallBlocksFollowTheStandardsTables(int k, int bitsPerSymbol, String payload, String sent) {
        assertThat(Code.nrUci(sent.length(), k, bitsPerSymbol).encode(Frames.bits(payload)))
                .isEqualTo(Frames.bits(sent));
    }

    @ParameterizedTest
    @CsvSource({"1,5,2", "2,16,4", "3,32,2", "6,20,2", "7,50,2", "11,32,2"})
    void smallBlocksGetTheMostLikelyPayloadAndItsProbability(int k, int e, int bitsPerSymbol) {
        Code code = Code.nrUci(e, k, bitsPerSymbol);
        List<byte[]> payloads = IntStream.range(0, 1 << k)
                .mapToObj(value -> Frames.bits(Integer.toBinaryString(value | 1 << k).substring(1))).toList();
        List<byte[]> words = payloads.stream().map(code::encode).toList();
        Decoder decoder = code.decoder("sc");
        Results results = decoder.newResults(1, Results.Output.CONFIDENCE);
        for (int frame = 0; frame < 30; frame++) {
            float[] llrs = Frames.noisy(code, Frames.payload(code, random), -2, random);
            List<Double> weights = words.stream()
                    .map(word -> Math.exp(-IntStream.range(0, e).mapToDouble(i -> word[i] * llrs[i]).sum())).toList();
            decoder.decode(Llrs.of(llrs), 0, 1, results);
            assertThat(results.payload(0)).isEqualTo(payloads.get(weights.indexOf(Collections.max(weights))));
            assertThat(results.confidence(0)).isCloseTo(
                    Collections.max(weights) / weights.stream().mapToDouble(each -> each).sum(), within(2e-3));
        }
    }

    @ParameterizedTest
    @CsvSource({"6,16", "10,12", "11,10"})
    void theBlockCodeHasItsKnownDistance(int k, int distance) throws InterruptedException {
        assertThat(SpectrumSearch.of(Code.nrUci(32, k)).run().distanceAtMost()).isEqualTo(distance);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        nr-pbch:cell-id=1008,lmax=8                   | 0 to 1007
        nr-pbch:cell-id=1,lmax=16                     | 4, 8 or 64
        nr-pbch:cell-id=1,lmax=4,ssb-index=-1         | 0 to 3
        nr-dci:E=108,K=39,rnti=1+65536                | 0 to 65535
        nr-dci:E=108,K=39,rnti=1,scrambling-id=-1     | 0 to 65535
        nr-dci:E=108,K=39,rnti=any,false-alarms=0     | 1e-30 to 1
        nr-dci:E=108,K=80,rnti=any                    | allow more false alarms
        nr-uci:E=12,K=2,qm=3                          | 1, 2, 4, 6 or 8
        """)
    void anIdentityOutOfRangeGetsTheRange(String spec, String range) {
        assertThatIllegalArgumentException().isThrownBy(() -> Code.parse(spec)).withMessageContaining(range);
    }

    private static Results decode(Decoder decoder, float[] llrs) {
        Results results = decoder.newResults(1);
        decoder.decode(Llrs.of(llrs), 0, 1, results);
        return results;
    }
}
