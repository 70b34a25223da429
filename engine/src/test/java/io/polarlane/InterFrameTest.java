package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A frame gets the same answer on a lane as alone, whatever its neighbours, its place and the vector width. */
@EveryWidth
class InterFrameTest {
    private static final float[] SCALES = {1, 1, 1, 1, 1, 1, 1, 1, 0.05f, 50, 400, 1e30f};

    @ParameterizedTest
    @ValueSource(strings = {"sc", "sc:bits=8", "ascl:L=2", "ascl:L=16", "scl:L=3", "pscl:L=8"})
    @Tag("slow")
    void lanesGiveWhatTheScalarSideGivesAlone(String spec) {
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Code code = seed % 10 == 0 ? precoded(random) : Digests.randomCode(random);
            if (code.motherLength() >= 8 && code.motherLength() <= 1024) {
                assertSameAsAlone(code, spec, awkwardFrames(code, random.nextInt(4, 70), random));
            }
        }
    }

    /** Every pattern of an octet's frozen leaves, with LLRs that tie and saturate. */
    @Test
    void anyPatternGivesTheSame() {
        SplittableRandom random = new SplittableRandom(1);
        for (int first = 0; first < 256; first += 8) {
            boolean[] data = new boolean[64];
            int count = 0;
            for (int i = 0; i < data.length; i++) {
                data[i] = (((first + i / 8) >> (i % 8)) & 1) != 0;
                count += data[i] ? 1 : 0;
            }
            Code code = Code.polar(64, count).profile(RateProfile.mask(data)).build();
            float[] llrs = awkwardFrames(code, 40, random);
            assertSameAsAlone(code, "sc", llrs);
            assertSameAsAlone(code, "sc:bits=8", llrs);
        }
    }

    /** Frames on both sides of the noise at which the screen relaxes. */
    @Test
    void aLongCodesScreenIsTheSameAlone() {
        Code code = Code.polar(512, 256).build();
        assertSameAsAlone(code, "ascl:L=2", Frames.batch(code, 300, 2.5, new SplittableRandom(3)));
    }

    /** Coarse LLRs tie in most frames, and in every kind of node. */
    @ParameterizedTest
    @CsvSource({"128, 64, 1", "256, 200, 1", "256, 128, 2", "64, 50, 0.5", "512, 256, 4"})
    void tiesAreSettledAsAlone(int n, int k, float stepsPerNat) {
        Code code = Code.polar(n, k).build();
        float[] llrs = Frames.batch(code, 400, 2, new SplittableRandom(n + k));
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] = Math.round(llrs[i] * stepsPerNat) / stepsPerNat;
        }
        assertSameAsAlone(code, "sc", llrs);
        assertSameAsAlone(code, "ascl:L=12", llrs);
    }

    @Test
    @Tag("slow")
    void aBatchDecoderOfLength1024HoldsUnderAMegabyte() {
        Code code = Code.polar(1024, 512).build();
        Llrs llrs = Llrs.of(Frames.batch(code, 4, 3, new SplittableRandom(1)));
        Decoder[] decoders = new Decoder[40];
        long before = liveBytes();
        for (int i = 0; i < decoders.length; i++) {
            decoders[i] = code.decoder("ascl:L=32");
            decoders[i].decode(llrs, 0, 4, decoders[i].newResults(4));
        }
        assertThat((liveBytes() - before) / decoders.length).isLessThan(1_000_000);
        Reference.reachabilityFence(decoders);
    }

    private static long liveBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    @Test
    void eightBitsLoseFewMoreFrames() {
        Code code = Code.polar(256, 128).build();
        float[] llrs = new float[2000 * code.length()];
        SplittableRandom random = new SplittableRandom(2);
        byte[] sent = Frames.payload(code, random);
        for (int i = 0; i < 2000; i++) {
            System.arraycopy(Frames.noisy(code, sent, 2, random), 0, llrs, i * code.length(), code.length());
        }
        long[] lost = Stream.of("sc", "sc:bits=8").map(spec -> decode(code.decoder(spec), llrs, 2000))
                .mapToLong(all -> IntStream.range(0, 2000).filter(i -> !Arrays.equals(all.payload(i), sent)).count())
                .toArray();
        assertThat(lost[0]).isBetween(200L, 400L);
        assertThat(lost[1]).isBetween(lost[0] * 9 / 10, lost[0] * 11 / 10);
    }

    private static void assertSameAsAlone(Code code, String spec, float[] llrs) {
        int frames = llrs.length / code.length();
        Decoder decoder = code.decoder(spec);
        Results results = decode(decoder, llrs, frames);
        Decoder alone = code.decoder(DecoderOptions.parse(spec).withBackend(Backend.SCALAR));
        Results own = alone.newResults(1);
        for (int i = 0; i < frames; i++) {
            alone.decode(Llrs.of(llrs), i, 1, own);
            assertThat(results.payload(i)).as("frame %d of %s, %s", i, code, spec).isEqualTo(own.payload(0));
            assertThat(results.passed(i)).as("frame %d of %s, %s", i, code, spec).isEqualTo(own.passed(0));
            for (String counter : decoder.counters()) {
                assertThat(results.count(counter, i)).as("%s in frame %d of %s, %s", counter, i, code, spec)
                        .isEqualTo(own.count(counter, 0));
            }
        }
    }

    private static Results decode(Decoder decoder, float[] llrs, int frames) {
        Results results = decoder.newResults(frames);
        decoder.decode(Llrs.of(llrs), 0, frames, results);
        return results;
    }

    private static float[] awkwardFrames(Code code, int frames, SplittableRandom random) {
        float[] all = new float[frames * code.length()];
        for (int frame = 0; frame < frames; frame++) {
            float[] llrs = Frames.noisy(code, Frames.payload(code, random), random.nextDouble(-1, 8), random);
            float scale = SCALES[random.nextInt(SCALES.length)];
            boolean coarse = random.nextInt(4) == 0;
            for (int i = 0; i < llrs.length; i++) {
                llrs[i] = coarse ? Math.round(llrs[i]) : llrs[i] * (random.nextInt(3) == 0 ? 1 : scale);
            }
            Frames.sprinkleOddValues(llrs, random);
            System.arraycopy(llrs, 0, all, frame * llrs.length, llrs.length);
        }
        return all;
    }

    private static Code precoded(SplittableRandom random) {
        byte[][] matrix = new byte[128][128];
        for (int row = 0; row < matrix.length; row++) {
            for (int column = row; column < matrix.length; column++) {
                matrix[row][column] = (byte) (column == row ? 1 : random.nextInt(2));
            }
        }
        return Code.pac(128, random.nextInt(20, 100)).precoder(matrix).build();
    }
}
