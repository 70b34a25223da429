package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConformanceTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        polar1024 | sc     | sc:arith=exact                  | 0     | 10240
        polar1024 | scl4   | scl:L=4,arith=exact             | 510   | 34432
        polar1024 | pscl4  | pscl:L=4,mt=-5nats,arith=exact  | 64.75 | 29860
        pac128    | scl32  | scl:L=32,arith=exact            | 59    | 20976
        pac128    | pscl32 | pscl:L=32,mt=-10,arith=exact    | 32.13 | 20953
        """)
    void exactDecodersGiveTheModelsBitsAndCounts(String name, String file, String spec, double sorts, double fgOps)
            throws IOException {
        Code.Builder builder = name.equals("pac128") ? Code.pac(128, 64) : Code.polar(1024, 512);
        Code code = builder.profile(RateProfile.mask(Vectors.mask("model/" + name + ".profile.txt"))).build();
        float[] llrs = Vectors.floats("model/" + name + ".f32");
        byte[] expected = Vectors.bytes("model/" + name + "." + file + ".u8");
        Decoder decoder = code.decoder(spec);
        int n = code.length();
        int k = code.payloadLength();
        int frames = llrs.length / n;
        double totalSorts = 0;
        double totalFgOps = 0;
        for (int i = 0; i < frames; i++) {
            assertThat(decoder.decode(Arrays.copyOfRange(llrs, i * n, (i + 1) * n)))
                    .as("frame %d", i).isEqualTo(Arrays.copyOfRange(expected, i * k, (i + 1) * k));
            totalSorts += decoder.sorts();
            totalFgOps += decoder.fgOps();
        }
        assertThat(totalSorts / frames).isCloseTo(sorts, within(0.0051));
        assertThat(totalFgOps / frames).isCloseTo(fgOps, within(0.51));
    }

    @ParameterizedTest
    @CsvSource({"128,37", "128,110", "256,128"})
    void exactScGivesSionnasBits(int n, int k) throws IOException {
        String name = "sionna/P_" + n + "_" + k;
        float[] marks = Vectors.npy(name + "_Avec.npy");
        boolean[] mask = new boolean[n];
        for (int i = 0; i < n; i++) {
            mask[i] = marks[i] == 1;
        }
        float[] llrs = Vectors.npy(name + "_Lch.npy");
        float[] expected = Vectors.npy(name + "_uhat.npy");
        byte[] decoded = new byte[expected.length];
        Code.polar(n, k).profile(RateProfile.mask(mask)).build().decoder("sc:arith=exact")
                .decodeBatch(llrs, decoded, new boolean[llrs.length / n]);
        for (int i = 0; i < expected.length; i++) {
            assertThat(decoded[i]).as("bit %d", i).isEqualTo((byte) expected[i]);
        }
    }

    @Test
    void gaussianApproximationGivesTheModelsProfile() throws IOException {
        boolean[] mask = Vectors.mask("model/polar1024.profile.txt");
        assertThat(Code.polar(1024, 512).profile(RateProfile.ga(2.5)).build().dataPositions())
                .isEqualTo(IntStream.range(0, 1024).filter(i -> mask[i]).toArray());
    }

    @Test
    void nrProfileFollowsTheStandardsSequence() throws IOException {
        int[] sequence = Files.readAllLines(Vectors.path("sionna/polar_5G.csv")).stream()
                .mapToInt(line -> Integer.parseInt(line.strip().split(";")[1])).toArray();
        for (int k = 1; k <= 1024; k++) {
            assertThat(Code.polar(1024, k).build().dataPositions())
                    .isEqualTo(Arrays.stream(sequence, 1024 - k, 1024).sorted().toArray());
        }
    }
}
