package io.polarlane.bench;

import io.polarlane.Code;
import io.polarlane.Encoder;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Makes the frames of one code on one channel, without allocating. A frame depends only on the seed, the channel and
 * its index. A source owns its buffers, so it belongs to one thread.
 */
public final class FrameSource {
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** A custom channel sends this many frames at once, or fewer if they are long. Stored results depend on both. */
    private static final int CUSTOM_FRAMES = 256;
    private static final int CUSTOM_LLRS = 1 << 20;

    private final Channel.Link link;
    private final Encoder encoder;
    private final int payloadLength;
    /** A fork may run on an engine that has no such call, so it is made only for the one code that needs it. */
    private final boolean mayFixBits;
    private final long payloadKey;
    private final long noiseKey;
    private final RandomStream random = new RandomStream();
    private final byte[] codeword;
    private final @Nullable CustomBatch custom;

    /** A source of frames for this code, channel and seed. */
    public FrameSource(Code code, Channel channel, long seed) {
        link = channel.newLink(code);
        encoder = code.encoder();
        payloadLength = code.payloadLength();
        mayFixBits = code.toString().contains("PBCH");
        long model = RandomStream.hash(seed, channel.kind().name().hashCode());
        long point = RandomStream.hash(model, Double.doubleToLongBits(channel.parameter()));
        payloadKey = RandomStream.hash(point, 0);
        noiseKey = RandomStream.hash(point, 1);
        codeword = new byte[code.length()];
        custom = channel.custom() == null ? null : new CustomBatch(channel.custom(), channel.parameter());
    }

    /** Writes the K random payload bits of frame {@code index}, and the N LLRs that the receiver sees. */
    public void frame(long index, byte[] payload, float[] llrs) {
        requireLength("payload", payload.length, payloadLength);
        drawPayload(index, payload);
        if (custom == null) {
            encoder.encode(payload, codeword);
            transmit(index, codeword, llrs);
        } else {
            requireLength("LLR array", llrs.length, codeword.length);
            custom.copy(index, llrs);
        }
    }

    private void drawPayload(long index, byte[] payload) {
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
        if (mayFixBits) {
            encoder.setFixedBits(payload);
        }
    }

    /** Sends the caller's own N bits through the noise of frame {@code index}, if the channel is built in. */
    public void transmit(long index, byte[] bits, float[] llrs) {
        requireLength("codeword", bits.length, codeword.length);
        requireLength("LLR array", llrs.length, codeword.length);
        random.start(noiseKey, index);
        link.transmit(random, bits, llrs);
    }

    private static void requireLength(String what, int actual, int expected) {
        if (actual != expected) {
            throw new IllegalArgumentException("the " + what + " has " + actual + " values; give " + expected);
        }
    }

    /** The batch that a custom channel sent last. Batches lie at fixed indices, so no frame depends on who asks. */
    private final class CustomBatch {
        private final int frames = Integer.highestOneBit(Math.clamp(CUSTOM_LLRS / codeword.length, 1, CUSTOM_FRAMES));
        private final byte[] payload = new byte[payloadLength];
        private final byte[] codewords = new byte[frames * codeword.length];
        private final float[] received = new float[codewords.length];
        private final CustomChannel channel;
        private final double ebn0;
        private long first = Long.MAX_VALUE;

        CustomBatch(CustomChannel channel, double ebn0) {
            this.channel = channel;
            this.ebn0 = ebn0;
        }

        void copy(long index, float[] llrs) {
            int place = Math.floorMod(index, frames);
            if (index - place != first) {
                send(index - place);
            }
            System.arraycopy(received, place * llrs.length, llrs, 0, llrs.length);
        }

        private void send(long from) {
            first = Long.MAX_VALUE;
            for (int i = 0; i < frames; i++) {
                drawPayload(from + i, payload);
                encoder.encode(payload, codeword);
                System.arraycopy(codeword, 0, codewords, i * codeword.length, codeword.length);
            }
            channel.transmitter().transmit(codewords, frames, ebn0, RandomStream.hash(noiseKey, from), received);
            first = from;
        }
    }
}
