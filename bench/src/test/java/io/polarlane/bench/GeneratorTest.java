package io.polarlane.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorTest {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    @ParameterizedTest
    @ValueSource(strings = {"ziggurat", "box-muller"})
    @Tag("slow")
    void samplesFollowTheNormalLawIntoBothTails(String name) {
        // Bins of an eighth of sigma; the outermost hold all beyond 5 sigma, about 57 samples each.
        int half = 41;
        long[] counts = new long[2 * half];
        int frames = 200_000;
        float[] samples = new float[1001];
        Generator.Gaussian gaussian = Generator.parse(name).newGaussian(samples.length);
        double neighbours = 0;
        RandomStream random = new RandomStream();
        for (int frame = 0; frame < frames; frame++) {
            random.start(1, frame);
            gaussian.fill(random, samples);
            for (float sample : samples) {
                counts[Math.clamp((int) (8.0 * sample + 128) - 128 + half, 0, 2 * half - 1)]++;
            }
            neighbours += samples[0] * samples[1] + samples[1] * samples[2];
        }
        double chiSquared = 0;
        for (int bin = 0; bin < counts.length; bin++) {
            double from = bin == 0 ? Double.NEGATIVE_INFINITY : (bin - half) / 8.0;
            double to = bin == counts.length - 1 ? Double.POSITIVE_INFINITY : (bin + 1 - half) / 8.0;
            double expected = NORMAL.probability(from, to) * frames * samples.length;
            assertThat((double) counts[bin]).as("from %s", from).isCloseTo(expected, within(4.5 * Math.sqrt(expected)));
            chiSquared += Math.pow(counts[bin] - expected, 2) / expected;
        }
        assertThat(ChiSquaredDistribution.of(counts.length - 1).survivalProbability(chiSquared)).isGreaterThan(1e-3);
        assertThat(neighbours / Math.sqrt(2.0 * frames)).isBetween(-4.0, 4.0);
    }

    /** A decoder sums LLRs, so any dependence within a frame would move its error rate. */
    @ParameterizedTest
    @ValueSource(strings = {"ziggurat", "box-muller"})
    void aFramesSumAndEnergyVaryAsThoseOfIndependentSamples(String name) {
        int frames = 100_000;
        float[] samples = new float[128];
        Generator.Gaussian gaussian = Generator.parse(name).newGaussian(samples.length);
        RandomStream random = new RandomStream();
        double sums = 0;
        double energies = 0;
        for (int frame = 0; frame < frames; frame++) {
            random.start(3, frame);
            gaussian.fill(random, samples);
            double sum = 0;
            double energy = -samples.length;
            for (float sample : samples) {
                sum += sample;
                energy += sample * sample;
            }
            sums += sum * sum / samples.length;
            energies += energy * energy / (2 * samples.length);
        }
        assertThat(sums / frames).isCloseTo(1, within(4 * Math.sqrt(2.0 / frames)));
        assertThat(energies / frames).isCloseTo(1, within(4 * Math.sqrt(2.1 / frames)));
    }

    @Test
    void boxAndMullersPolynomialsAreAsGoodAsFloats() {
        SplittableRandom random = new SplittableRandom(1);
        int[] bits = random.ints(100_000).map(word -> (word >>> random.nextInt(16)) | 1 << 16).toArray();
        int[] angles = random.ints(bits.length).toArray();
        float[] radii = new float[bits.length];
        float[] sines = new float[bits.length];
        float[] cosines = new float[bits.length];
        Arrays.fill(sines, 1);

        BoxMuller.radii(bits, new int[bits.length], radii);
        BoxMuller.turn(angles, sines, cosines);

        for (int i = 0; i < bits.length; i++) {
            double square = -2 * Math.log(Integer.toUnsignedLong(bits[i]) * 0x1p-32);
            double angle = angles[i] * 0x1p-32 * Math.PI + ((angles[i] & 2) == 0 ? Math.PI : 0);
            // At the least u, 31 bits are themselves no finer than this.
            assertThat((double) radii[i] * radii[i]).isCloseTo(square, within(square < 14 ? 6e-6 : 7e-5));
            assertThat(Math.hypot(cosines[i] - Math.cos(angle), sines[i] - Math.sin(angle))).isLessThan(7e-7);
        }
    }

    /** These draws stand for 2.6e11 pairs. */
    @Test
    void boxAndMullersRadiusHasItsLawBeyondSixAndAHalfSigma() {
        RandomStream random = new RandomStream();
        random.start(2, 0);
        int draws = 4_000_000;
        double[] far = DoubleStream.generate(() -> BoxMuller.tailRadius(random)).limit(draws).filter(r -> r > 5.5)
                .toArray();

        for (double limit : new double[] {5.5, 6, 6.5}) {
            double expected = draws * 0x1p16 * Math.exp(-limit * limit / 2);
            assertThat((double) Arrays.stream(far).filter(radius -> radius > limit).count())
                    .isCloseTo(expected, within(3.5 * Math.sqrt(expected)));
        }
    }

    /** The first test shows that the tail is entered as often as it should be. These draws stand for 7e11 samples. */
    @Test
    @Tag("slow")
    void theZigguratsTailIsNormalBeyondSixAndAHalfSigma() {
        double[] limits = {4.5, 5, 5.5, 6, 6.25, 6.5};
        long[] beyond = new long[limits.length];
        int draws = 40_000_000;
        RandomStream random = new RandomStream();
        random.start(2, 0);
        for (int i = 0; i < draws; i++) {
            double sample = Ziggurat.tail(random);
            for (int j = 0; j < limits.length && sample > limits[j]; j++) {
                beyond[j]++;
            }
        }
        for (int j = 0; j < limits.length; j++) {
            double expected = draws * NORMAL.survivalProbability(limits[j]) / NORMAL.survivalProbability(Ziggurat.TAIL);
            assertThat(expected).isGreaterThan(50);
            assertThat((double) beyond[j]).as("beyond %s", limits[j])
                    .isCloseTo(expected, within(3.5 * Math.sqrt(expected)));
        }
    }
}
