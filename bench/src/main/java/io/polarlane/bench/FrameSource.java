package io.polarlane.bench;

import io.polarlane.Code;
import io.polarlane.Encoder;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Makes the frames of one code on one channel, without allocating. A frame depends only on the seed, the channel and
 * its index. A source owns its buffers, so it belongs to one thread.
 */
public final class FrameSource {
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final Channel channel;
    private final Encoder encoder;
    private final int payloadLength;
    private final long payloadKey;
    private final long noiseKey;
    private final RandomStream random = new RandomStream();
    private final byte[] codeword;
    /** The two parts of each bit's complex gain. */
    private final float[] fading;
    /** The LLR of a 0 that arrives untouched. */
    private final float clean;
    /** The standard deviation of an LLR under Gaussian noise. */
    private final float deviation;

    /** A source of frames for this code, channel and seed. */
    public FrameSource(Code code, Channel channel, long seed) {
        this.channel = channel;
        encoder = code.encoder();
        payloadLength = code.payloadLength();
        long model = RandomStream.hash(seed, channel.kind().name().hashCode());
        long point = RandomStream.hash(model, Double.doubleToLongBits(channel.parameter()));
        payloadKey = RandomStream.hash(point, 0);
        noiseKey = RandomStream.hash(point, 1);
        codeword = new byte[code.length()];
        fading = new float[channel.kind() == Channel.Kind.RAYLEIGH ? 2 * code.length() : 0];
        double parameter = channel.parameter();
        double mean = switch (channel.kind()) {
            case AWGN, RAYLEIGH, NOISE -> 4 * code.rate() * StrictMath.pow(10, parameter / 10);
            case BEC -> Double.POSITIVE_INFINITY;
            case BSC -> StrictMath.log((1 - parameter) / parameter);
        };
        clean = (float) mean;
        deviation = (float) Math.sqrt(2 * Math.abs(mean));
    }

    /** Writes the K random payload bits of frame {@code index}, and the N LLRs that the receiver sees. */
    public void frame(long index, byte[] payload, float[] llrs) {
        requireLength("payload", payload.length, payloadLength);
        random.start(payloadKey, index);
        int i = 0;
        for (; i + 64 <= payload.length; i += 64) {
            long word = random.next();
            for (int bit = 0; bit < 8; bit++) {
                EIGHT_BYTES.set(payload, i + 8 * bit, (word >>> bit) & 0x0101010101010101L);
            }
        }
        for (long word = random.next(); i < payload.length; i++) {
            payload[i] = (byte) ((word >>> i) & 1);
        }
        encoder.encode(payload, codeword);
        transmit(index, codeword, llrs);
    }

    /** Sends the caller's own N bits through the noise of frame {@code index}. */
    public void transmit(long index, byte[] bits, float[] llrs) {
        requireLength("codeword", bits.length, codeword.length);
        requireLength("LLR array", llrs.length, codeword.length);
        random.start(noiseKey, index);
        switch (channel.kind()) {
            case AWGN -> addNoise(bits, clean, llrs);
            case NOISE -> addNoise(bits, 0, llrs);
            case RAYLEIGH -> fade(bits, llrs);
            case BEC -> corrupt(bits, 0, llrs);
            case BSC -> corrupt(bits, -clean, llrs);
        }
    }

    private void addNoise(byte[] bits, float mean, float[] llrs) {
        Ziggurat.fill(random, llrs);
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] = llrs[i] * deviation + signed(mean, bits[i]);
        }
    }

    private void fade(byte[] bits, float[] llrs) {
        Ziggurat.fill(random, llrs);
        Ziggurat.fill(random, fading);
        for (int i = 0; i < llrs.length; i++) {
            float power = 0.5f * (fading[2 * i] * fading[2 * i] + fading[2 * i + 1] * fading[2 * i + 1]);
            llrs[i] = llrs[i] * deviation * (float) Math.sqrt(power) + signed(clean * power, bits[i]);
        }
    }

    /** With the channel's probability, a 0 arrives as the LLR {@code hit}. */
    private void corrupt(byte[] bits, float hit, float[] llrs) {
        double probability = channel.parameter();
        for (int i = 0; i < llrs.length; i++) {
            // Adding zero turns -0.0 into 0.0, or an erasure's sign would give the bit away.
            llrs[i] = signed(random.uniform() <= probability ? hit : clean, bits[i]) + 0f;
        }
    }

    private static float signed(float value, byte bit) {
        return Float.intBitsToFloat(Float.floatToRawIntBits(value) ^ (bit << 31));
    }

    private static void requireLength(String what, int actual, int expected) {
        if (actual != expected) {
            throw new IllegalArgumentException("the " + what + " has " + actual + " values; give " + expected);
        }
    }
}
