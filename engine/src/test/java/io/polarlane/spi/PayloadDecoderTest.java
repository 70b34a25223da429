package io.polarlane.spi;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.Llrs;
import io.polarlane.Results;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PayloadDecoderTest {
    private static final int N = 16;
    private static final int K = 4;
    private static final Code CODE = Code.polar(N, K).build();
    private static final Key<String> PATH = Key.text("path", "Any text");
    private static final Key<String> DIGEST = Key.text("digest", "Filled in");

    /** Gives the signs of a frame's first K LLRs, fails it if the last LLR is negative, and throws if that is 0. */
    private static final class Signs implements PayloadDecoder, PayloadDecoder.Family {
        long address;
        int steps;
        byte one = 1;

        @Override
        public String name() {
            return "My signs";
        }

        @Override
        public String summary() {
            return "Hard decisions";
        }

        @Override
        public List<Key<?>> keys() {
            return List.of(PATH, DIGEST);
        }

        @Override
        public Map<String, String> resolve(Setup setup) {
            return setup.find(PATH).map(path -> Map.of("digest", "L" + path.length())).orElse(Map.of());
        }

        @Override
        public PayloadDecoder open(Setup setup, String codeSpec) {
            assertThat(Code.parse(codeSpec)).isEqualTo(CODE);
            return this;
        }

        @Override
        public void decode(MemorySegment llrs, long offset, int frames, MemorySegment payloads, MemorySegment passed) {
            address = llrs.address() + offset;
            assertThat(List.of(address, payloads.address(), passed.address())).allMatch(at -> at % ALIGNMENT == 0);
            float[] values = llrs.asSlice(offset, 4L * N * frames).toArray(JAVA_FLOAT);
            for (int frame = 0; frame < frames; frame++) {
                for (int i = 0; i < K; i++) {
                    payloads.set(JAVA_BYTE, frame * K + i, values[frame * N + i] < 0 ? one : 0);
                }
                if (1 / (int) values[frame * N + N - 1] < 0) {
                    passed.set(JAVA_BYTE, frame, (byte) 0);
                }
            }
        }

        @Override
        public boolean takes(int valueBytes, float scale) {
            return valueBytes == 1 && scale > 0;
        }

        @Override
        public void decodeSteps(MemorySegment llrs, long offset, int valueBytes, float scale, int frames,
                MemorySegment payloads, MemorySegment passed) {
            steps = llrs.get(JAVA_BYTE, offset);
        }
    }

    private final Signs signs = new Signs();
    private final Decoder decoder = CODE.decoder(DecoderOptions.of(signs));
    private final Results results = decoder.newResults(3, Results.Output.METRICS);

    @Test
    void bytesThatAreNoBitsAreRefusedBeforeAnyoneCountsThem() {
        for (byte wrong : new byte[] {-1, 2, '1'}) {
            signs.one = wrong;

            assertThatIllegalArgumentException().isThrownBy(() -> decoder.decode(Arrays.copyOf(frames(), N)))
                    .withMessageContainingAll("My signs", "other than 0 and 1");
            assertThatIllegalArgumentException().isThrownBy(() -> {
                Results late = decoder.newResults(3);
                decoder.decode(Llrs.of(frames()), 0, 3, late);
                late.payloads();
            }).withMessageContaining("other than 0 and 1");
        }
    }

    /** Frame i has the payload with a 1 at i, and frame 2 fails. */
    private static float[] frames() {
        float[] llrs = new float[3 * N];
        Arrays.fill(llrs, 1);
        llrs[0] = llrs[N + 1] = llrs[2 * N + 2] = llrs[3 * N - 1] = -1;
        return llrs;
    }

    @Test
    void alignedMemoryIsReadInPlaceAndAnyOtherIsCopied() {
        for (int shift : new int[] {0, 4}) {
            MemorySegment memory = Arena.ofAuto().allocate(4 * 3 * N + shift, 64).asSlice(shift);
            memory.copyFrom(MemorySegment.ofArray(frames()));
            decoder.decode(Llrs.of(memory, Llrs.Type.F32, 1), 1, 2, results);
            assertThat(signs.address == memory.address() + 4 * N).isEqualTo(shift == 0);
            assertThat(results.payload(1)).containsExactly(0, 0, 1, 0);
            assertThat(List.of(results.passed(0), results.passed(1))).containsExactly(true, false);
        }
    }

    @Test
    void anArrayOfPayloadsThatWasHandedOutStaysUpToDate() {
        Results plain = decoder.newResults(1);
        decoder.decode(Llrs.of(frames()), 0, 1, plain);
        byte[] kept = plain.payloads();
        assertThat(kept).containsExactly(1, 0, 0, 0);
        decoder.decode(Llrs.of(frames(), -1), 1, 1, plain);
        assertThat(kept).containsExactly(1, 0, 1, 1);
    }

    @Test
    void integersArriveAsTheyAreOnlyWhereTheyAreTaken() {
        byte[] bytes = new byte[2 * N];
        Arrays.fill(bytes, N, 2 * N, (byte) -4);
        decoder.decode(Llrs.of(bytes, -0.25f), 1, 1, results);
        assertThat(signs.steps).isZero();
        assertThat(results.payload(0)).containsOnly(0);
        decoder.decode(Llrs.of(bytes, 0.25f), 1, 1, results);
        assertThat(signs.steps).isEqualTo(-4);
    }

    @Test
    void everyOtherCallWorks() {
        byte[] payloads = new byte[3 * K];
        assertThat(decoder.decodeBatch(frames(), payloads, new boolean[3])).isOne();
        assertThat(payloads).containsExactly(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0);
        float[] frame = new float[N];
        Arrays.fill(frame, 1);
        frame[K] = -2.5f;
        assertThat(decoder.decode(frame)).containsOnly(0);
        assertThat(decoder.decodeList(frame)).singleElement().extracting(Decoder.Candidate::metric).isEqualTo(2.5);
        decoder.decode(Llrs.of(frame), 0, 1, results);
        assertThat(results.metric(0)).isEqualTo(2.5);
    }

    @Test
    void whatItThrowsIsTheCauseOfAMessageWithItsName() {
        assertThatIllegalArgumentException().isThrownBy(() -> decoder.decode(new float[N]))
                .withMessageStartingWith("the decoder My signs threw java.lang.ArithmeticException")
                .withMessageContaining("PayloadDecoderTest.java:").withCauseInstanceOf(ArithmeticException.class);
    }

    @Test
    void theSpecInForceHasWhatTheFamilyFilledIn() {
        DecoderOptions options = DecoderOptions.of(signs).with("PATH", "My,File");
        assertThat(CODE.decoder(options).options()).hasToString("My signs:path=\"My,File\",digest=L7");
    }
}
