package io.polarlane.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.bench.Channel.Kind;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FrameSourceTest {
    private static final Code CODE = Code.polar(256, 100).crc(Crc.CRC11).build();

    private final byte[] payload = new byte[100];
    private final float[] llrs = new float[256];

    @ParameterizedTest
    @EnumSource(names = "CUSTOM", mode = EnumSource.Mode.EXCLUDE)
    void aFrameDependsOnSeedPointAndIndexAlone(Kind kind) {
        FrameSource used = new FrameSource(CODE, new Channel(kind, 0.25), 7);
        used.frame(9, payload, llrs);
        used.frame(5, payload, llrs);

        assertThat(frame(new Channel(kind, 0.25), 7, 5)).isEqualTo(llrs);
        assertThat(frame(new Channel(kind, 0.25), 8, 5)).isNotEqualTo(llrs);
        assertThat(frame(new Channel(kind, 0.25), 7, 5 + (1L << 32))).isNotEqualTo(llrs);
    }

    /** Stored results can be repeated and merged only while this holds, on every platform. */
    @Test
    void theFramesOfASeedNeverChange() {
        FrameSource source = new FrameSource(CODE, Channel.awgn(2), 1);
        int hash = 0;
        for (int i = 0; i < 2000; i++) {
            source.frame(i, payload, llrs);
            hash = 31 * hash + Arrays.hashCode(llrs);
        }
        assertThat(hash).isEqualTo(-461_693_644);
    }

    /** The first release's frames, of an odd length. */
    @ParameterizedTest
    @CsvSource({"AWGN, -180612331", "RAYLEIGH, 1329884340",
        "BEC, 1010516736", "BSC, 2146191104", "NOISE, -1886620470"})
    void norDoThoseOfTheOtherChannels(Kind kind, int hash) {
        assertThat(hash(new Channel(kind, 0.25))).isEqualTo(hash);
    }

    @ParameterizedTest
    @CsvSource({"AWGN, bpsk, box-muller, -2084095949", "RAYLEIGH, qam64, ziggurat, 2142818583"})
    void norThoseOfAGeneratorOrAModem(Kind kind, String modulation, String generator, int hash) {
        assertThat(hash(new Channel(kind, 0.25, Modem.of(modulation), Generator.parse(generator)))).isEqualTo(hash);
    }

    @Test
    void gaussianLlrsHaveTheMeanAndVarianceOfTheEbN0() {
        double sigmaSquared = 256 / (2 * 100 * Math.pow(10, 0.3));
        double[] received = towardSentBit(Channel.awgn(3));

        assertThat(mean(Arrays.stream(received))).isCloseTo(2 / sigmaSquared, within(0.02));
        assertThat(mean(Arrays.stream(received).map(llr -> Math.pow(llr - 2 / sigmaSquared, 2))))
                .isCloseTo(4 / sigmaSquared, within(0.06));
    }

    @Test
    void rayleighFadingHasTheTextbookErrorRateAndTrueLlrs() {
        double snr = 100.0 / 256 * Math.pow(10, 0.6);
        double errorRate = (1 - Math.sqrt(snr / (1 + snr))) / 2;
        double[] received = towardSentBit(new Channel(Kind.RAYLEIGH, 6));

        assertThat(mean(Arrays.stream(received).map(llr -> llr < 0 ? 1 : 0))).isCloseTo(errorRate, within(0.002));
        assertThat(mean(Arrays.stream(received).map(llr -> 1 / (1 + Math.exp(Math.abs(llr))))))
                .isCloseTo(errorRate, within(0.002));
    }

    @Test
    void erasuresCarryNoSign() {
        double[] received = towardSentBit(new Channel(Kind.BEC, 0.35));

        assertThat(mean(Arrays.stream(received).map(llr -> llr == 0 ? 1 : 0))).isCloseTo(0.35, within(0.003));
        assertThat(Arrays.stream(received).map(llr -> llr + 0.0).distinct())
                .containsOnly(0.0, Double.POSITIVE_INFINITY);
        assertThat(frame(new Channel(Kind.BEC, 1), 1, 0)).isEqualTo(new float[256]);
    }

    @Test
    void theSymmetricChannelFlipsWithItsProbability() {
        double[] received = towardSentBit(new Channel(Kind.BSC, 0.1));

        assertThat(mean(Arrays.stream(received).map(llr -> llr < 0 ? 1 : 0))).isCloseTo(0.1, within(0.002));
        assertThat(mean(Arrays.stream(received).map(Math::abs))).isCloseTo(Math.log(9), within(1e-6));
    }

    @Test
    void pureNoiseSaysNothingOfTheCodeword() {
        assertThat(mean(Arrays.stream(towardSentBit(new Channel(Kind.NOISE, 3))))).isCloseTo(0, within(0.02));
    }

    @Test
    void everyPayloadBitIsAFairCoin() {
        FrameSource source = new FrameSource(CODE, Channel.awgn(0), 3);
        int[] changes = new int[payload.length];
        for (int frame = 0; frame < 4000; frame++) {
            source.frame(frame, payload, llrs);
            for (int i = 0; i < payload.length; i++) {
                changes[i] += payload[i] ^ (i == 0 ? 0 : payload[i - 1]);
            }
        }
        assertThat(Arrays.stream(changes)).allMatch(count -> Math.abs(count - 2000) < 140);
    }

    @ParameterizedTest
    @EnumSource(names = "CUSTOM", mode = EnumSource.Mode.EXCLUDE)
    void makingAFrameAllocatesNothing(Kind kind) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        FrameSource source = new FrameSource(CODE, new Channel(kind, 0.25), 1);
        source.frame(0, payload, llrs);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 20_000; i++) {
            source.frame(i, payload, llrs);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000);
    }

    @Test
    void aPointOutOfRangeIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Channel.awgn(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> new Channel(Kind.BSC, 1.5)).withMessageContaining("1.5");
    }

    private static int hash(Channel channel) {
        FrameSource source = new FrameSource(Code.polar(255, 100).crc(Crc.CRC11).build(), channel, 1);
        float[] frame = new float[255];
        int hash = 0;
        for (int i = 0; i < 2000; i++) {
            source.frame(i, new byte[100], frame);
            hash = 31 * hash + Arrays.hashCode(frame);
        }
        return hash;
    }

    private static float[] frame(Channel channel, long seed, long index) {
        float[] frame = new float[256];
        new FrameSource(CODE, channel, seed).frame(index, new byte[100], frame);
        return frame;
    }

    /** Half a million LLRs, each with the sign that makes positive mean right. */
    private double[] towardSentBit(Channel channel) {
        FrameSource source = new FrameSource(CODE, channel, 1);
        double[] received = new double[2000 * llrs.length];
        for (int frame = 0; frame < 2000; frame++) {
            source.frame(frame, payload, llrs);
            byte[] codeword = CODE.encode(payload);
            for (int i = 0; i < llrs.length; i++) {
                received[frame * llrs.length + i] = llrs[i] * (1 - 2 * codeword[i]);
            }
        }
        return received;
    }

    private static double mean(DoubleStream values) {
        return values.average().orElseThrow();
    }
}
