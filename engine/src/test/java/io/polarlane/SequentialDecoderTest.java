package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class SequentialDecoderTest {
    static final List<String> SPECS = List.of(
            "stack", "pstack", "fano", "stack:arith=exact", "pstack:mt=-20,arith=exact", "fano:arith=exact");

    private static final Code PAC = Code.pac(128, 64).build();

    private static Decoder decoder(Code code, String spec, double ebn0) {
        return code.decoder(DecoderOptions.parse(spec).withEbN0(ebn0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        stack  | stack:arith=exact        | 288.33
        pstack | pstack:mt=-9,arith=exact | 118.03
        """)
    void exactStackGivesTheModelsBitsAndEntries(String file, String spec, double entries) throws IOException {
        float[] llrs = Vectors.floats("model/pac128.f32");
        byte[] expected = Vectors.bytes("model/pac128." + file + ".u8");
        Decoder decoder = decoder(PAC, spec, 1.5);
        int frames = llrs.length / 128;
        double total = 0;
        for (int i = 0; i < frames; i++) {
            assertThat(decoder.decode(Arrays.copyOfRange(llrs, i * 128, (i + 1) * 128)))
                    .as("frame %d", i).isEqualTo(Arrays.copyOfRange(expected, i * 64, (i + 1) * 64));
            total += decoder.stackSize();
        }
        assertThat(total / frames).isCloseTo(entries, within(0.0051));
    }

    @Test
    void traceOfTheWorkedExampleEndsWithThePapersStack() {
        double[] received = {-1.68, -0.74, 1.71, -2.3, 1.07, 2.03, -1.69, 0.22};
        float[] llrs = new float[8];
        for (int i = 0; i < 8; i++) {
            llrs[i] = (float) (-2 * received[i] * Math.pow(10, 0.25));
        }
        List<String> lines = new ArrayList<>();
        Decoder decoder = Code.pac(8, 4).polynomial("321").build()
                .decoder(DecoderOptions.stack().withEbN0(2.5).withTrace(lines::add));
        assertThat(decoder.decode(llrs)).containsExactly(1, 0, 0, 1);
        String[] paths = {"00010001", "0000", "000101", "0001001", "00010000"};
        double[] metrics = {2.63, -16.07, -23.86, -24.45, -56.07};
        for (int i = 0; i < 5; i++) {
            String[] row = lines.get(lines.size() - 6 + i).strip().split(" +");
            assertThat(row[0]).isEqualTo(paths[i]);
            assertThat(Double.parseDouble(row[1])).isCloseTo(metrics[i], within(0.0201));
        }
    }

    @Property(seed = "4", tries = 60)
    void cleanFramesOfAnyScaleComeBack(@ForAll @IntRange(min = 1, max = 9) int levels, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = 1 << levels;
        int k = random.nextInt(1, n + 1);
        Code code = (random.nextBoolean() ? Code.pac(n, k) : Code.polar(n, k)).profile(RateProfile.pw()).build();
        byte[] payload = Frames.payload(code, random);
        for (String spec : SPECS) {
            Decoder decoder = decoder(code, spec, 7);
            for (float magnitude : new float[] {Float.MIN_VALUE, 1e-30f, 20, 1e30f, Float.POSITIVE_INFINITY}) {
                assertThat(decoder.decode(Frames.clean(code, payload, magnitude)))
                        .as("%s, %s, %s", code, spec, magnitude).isEqualTo(payload);
            }
        }
    }

    /** The code spans several words, so the search jumps between paths that share some words and not others. */
    @ParameterizedTest
    @FieldSource("SPECS")
    void searchRescuesMostFramesThatScLoses(String spec) {
        Code code = Code.polar(512, 256).crc(Crc.CRC11).build();
        Decoder decoder = decoder(code, spec, 2.25);
        Decoder sc = code.decoder("sc");
        SplittableRandom random = new SplittableRandom(1);
        int lost = 0;
        int lostBySc = 0;
        for (int i = 0; i < 400; i++) {
            byte[] payload = Frames.payload(code, random);
            float[] llrs = Frames.noisy(code, payload, 2.25, random);
            lost += Arrays.equals(decoder.decode(llrs), payload) ? 0 : 1;
            lostBySc += Arrays.equals(sc.decode(llrs), payload) ? 0 : 1;
        }
        assertThat(lost).isLessThan(lostBySc / 8);
    }

    @ParameterizedTest
    @FieldSource("SPECS")
    void rateMatchedAndParityCheckCodesDecode(String spec) {
        SplittableRandom random = new SplittableRandom(5);
        for (Code code : List.of(Code.pac(100, 50).build(), Code.polar(100, 30).systematic().build(),
                Code.nrUci(60, 15), Code.nrUci(2000, 1013), Code.nrDci(864, 40, 17))) {
            Decoder decoder = decoder(code, spec, 6);
            for (int i = 0; i < 10; i++) {
                byte[] payload = Frames.payload(code, random);
                assertThat(decoder.decode(Frames.noisy(code, payload, 6, random))).as("%s", code).isEqualTo(payload);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"stack,128", "pstack,128", "fano,128", "stack,65536", "fano,65536"})
    void pureNoiseFailsAtTheLimitAndLeavesTheDecoderUsable(String name, int n) {
        Code code = Code.pac(n, n / 2).profile(RateProfile.pw()).build();
        int limit = 2 * n;
        Decoder decoder = decoder(code, name + ":limit=" + limit, 3);
        SplittableRandom random = new SplittableRandom(2);
        float[] noise = new float[n];
        for (int i = 0; i < n; i++) {
            noise[i] = (float) random.nextGaussian();
        }
        assertThat(decoder.decode(noise, new byte[n / 2])).isFalse();
        assertThat(decoder.stackSize()).isLessThanOrEqualTo(limit + 1);
        assertThat(decoder.fgOps()).isLessThanOrEqualTo(128L * limit + n);
        byte[] payload = Frames.payload(code, random);
        assertThat(decoder.decode(Frames.clean(code, payload, 8))).isEqualTo(payload);
    }

    @Test
    void fastPstackAllocatesNothingOnceItsPoolHasGrown() {
        SplittableRandom random = new SplittableRandom(3);
        float[][] frames = new float[500][];
        Arrays.setAll(frames, _ -> Frames.noisy(PAC, Frames.payload(PAC, random), 2, random));
        Decoder decoder = decoder(PAC, "pstack:mt=dynamic", 2);
        byte[] payload = new byte[64];
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        // The JVM itself allocates a little in a pass during which it compiles.
        for (int pass = 0; pass < 10; pass++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (float[] frame : frames) {
                decoder.decode(frame, payload);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    @ParameterizedTest
    @FieldSource("SPECS")
    void nanIsRefused(String spec) {
        float[] llrs = new float[128];
        llrs[5] = Float.NaN;
        assertThatIllegalArgumentException().isThrownBy(() -> decoder(PAC, spec, 2).decode(llrs))
                .withMessageContaining("NaN");
    }
}
