package io.polarlane.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.Code;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.Frames;
import io.polarlane.Llrs;
import io.polarlane.Results;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodewordDecoderTest {
    private static final Code SMALL = Code.polar(16, 4).build();
    private static final int FRAMES = 70;

    private record Made(String name, Function<CodeView, CodewordDecoder> maker) implements CodewordDecoder.Family {
        @Override
        public String summary() {
            return "A decoder for a test";
        }

        @Override
        public CodewordDecoder open(Setup setup) {
            return maker.apply(setup.code());
        }
    }

    /** Lists every word that the generator matrix spans, the likeliest first. */
    private static final class Exhaustive implements CodewordDecoder {
        private final List<byte[]> words = new ArrayList<>();
        int largestBatch;

        Exhaustive(CodeView code) {
            words.add(new byte[code.motherLength()]);
            for (byte[] row : code.generator()) {
                List.copyOf(words).forEach(word -> words.add(sum(word, row)));
            }
        }

        @Override
        public List<String> counters() {
            return List.of("fg_ops", "frames");
        }

        @Override
        public void decode(Batch batch) {
            largestBatch = Math.max(largestBatch, batch.frames());
            IntStream.range(0, batch.frames()).forEach(frame -> {
                float[] llrs = batch.llrs(frame);
                words.stream().sorted(Comparator.comparingDouble(word -> cost(word, llrs)))
                        .forEachOrdered(word -> batch.answer(frame, word));
                batch.count(frame, "fg_ops", 7);
                batch.count(frame, "frames", llrs[0] < 0 ? 1 : 0);
            });
        }

        private static double cost(byte[] word, float[] llrs) {
            double cost = 0;
            for (int i = 0; i < word.length; i++) {
                cost += word[i] == 0 ? 0 : llrs[i];
            }
            return cost;
        }
    }

    private static byte[] sum(byte[] one, byte[] other) {
        byte[] sum = one.clone();
        for (int i = 0; i < sum.length; i++) {
            sum[i] ^= other[i];
        }
        return sum;
    }

    @ParameterizedTest
    @ValueSource(strings = {"polar:N=16,K=6", "pac:N=32,K=6", "polar:N=16,K=6,systematic=true", "polar:N=16,K=2,crc=6",
        "polar:N=24,K=6,removed=shortened", "pac:N=24,K=6,removed=punctured"})
    void theLikeliestWordGivesThePayloadOfAFullList(String spec) {
        Code code = Code.parse(spec);
        float[] llrs = Frames.batch(code, FRAMES, -1, new SplittableRandom(1));
        Decoder own = code.decoder(DecoderOptions.of(new Made("all", Exhaustive::new)));
        Decoder list = code.decoder("scl:L=256,arith=exact");
        Results results = own.newResults(FRAMES);
        own.decode(Llrs.of(llrs), 0, FRAMES, results);
        for (int i = 0; i < FRAMES; i++) {
            float[] frame = Frames.frame(code, llrs, i);
            assertThat(results.payload(i)).isEqualTo(list.decode(frame)).isEqualTo(own.decode(frame));
        }
        assertThat(results.failures()).isZero();
    }

    @Test
    void framesComeInBatchesAndKeepTheirCounts() {
        List<Exhaustive> made = new ArrayList<>();
        Decoder decoder = SMALL.decoder(DecoderOptions.of(new Made("all", code -> {
            made.add(new Exhaustive(code));
            return made.getLast();
        })));
        float[] llrs = Frames.batch(SMALL, FRAMES, 1, new SplittableRandom(2));
        Arrays.fill(llrs, 16, 32, 0);
        Results results = decoder.newResults(FRAMES);
        decoder.decode(Llrs.of(llrs), 0, FRAMES, results);
        assertThat(made).singleElement().extracting(one -> one.largestBatch).isEqualTo(64);
        for (int i = 0; i < FRAMES; i++) {
            assertThat(results.count("all_frames", i)).isEqualTo(llrs[16 * i] < 0 ? 1 : 0);
            assertThat(results.count("fg_ops", i)).isEqualTo(7);
            assertThat(results.passed(i)).isEqualTo(i != 1);
        }
        llrs[16 * 9 + 3] = Float.NaN;
        assertThatIllegalArgumentException().isThrownBy(() -> decoder.decode(Llrs.of(llrs), 0, FRAMES, results))
                .withMessageStartingWith("LLR 3 of frame 9 is NaN");
    }

    @Test
    void thePrecoderOfAPacCodeHoldsItsPolynomial() {
        Code code = Code.parse("pac:N=8,K=4,poly=13,profile=rm");
        code.decoder(DecoderOptions.of(new Made("look", view -> {
            assertThat(IntStream.range(0, 8).filter(view::isData)).containsExactly(3, 5, 6, 7);
            assertThat(view.precoder()[0]).isEqualTo(Frames.bits("00010110"));
            assertThat(view.generator()[0]).isEqualTo(code.encode(Frames.bits("1000")));
            return _ -> { };
        })));
    }

    @Test
    void aFrameWithoutAWordFails() {
        Decoder decoder = SMALL.decoder(DecoderOptions.of(new Made("mute", _ -> _ -> { })));
        float[] llrs = Frames.batch(SMALL, 9, 1, new SplittableRandom(3));
        assertThat(decoder.decodeBatch(llrs, new byte[9 * 4], new boolean[9])).isEqualTo(9);
    }

    @Test
    void aMistakeNamesTheDecoder() {
        assertBlamed(batch -> batch.answer(0, new byte[4]), "codeword of 4 bits; give all 16");
        assertBlamed(batch -> batch.answer(0, Frames.bits("2000000000000000")), "neither 0 nor 1");
        assertBlamed(batch -> batch.answer(1, new byte[16]), "IndexOutOfBoundsException");
        assertBlamed(batch -> batch.count(0, "steps", 1), "'steps'");
        assertBlamed(_ -> {
            throw new NoClassDefFoundError("Helper");
        }, "NoClassDefFoundError: Helper");
        assertThatIllegalArgumentException().isThrownBy(() -> DecoderOptions.of(new Made("SC", Exhaustive::new)))
                .withMessageContaining("'SC' is in use");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Code.nrUci(32, 5).decoder(DecoderOptions.of(new Made("all", Exhaustive::new))))
                .withMessageStartingWith("all decodes polar codes");
    }

    private static void assertBlamed(Consumer<CodewordDecoder.Batch> mistake, String words) {
        Decoder decoder = SMALL.decoder(DecoderOptions.of(new Made("odd", _ -> mistake::accept)));
        assertThatIllegalArgumentException().isThrownBy(() -> decoder.decode(new float[16]))
                .withMessageStartingWith("the decoder odd").withMessageContaining(words);
    }
}
