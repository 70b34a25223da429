package io.polarlane.embed;

import io.polarlane.Code;
import io.polarlane.Encoder;
import io.polarlane.bench.Channel;
import io.polarlane.bench.FrameSource;

/** Encodes rows of an array, and sends them through a channel. Frames are counted from {@code first} for the noise. */
public final class Sender {
    private Sender() {}

    public static void encode(Code code, long frames, long payloads, long codewords) {
        Encoder encoder = code.encoder();
        byte[] payload = new byte[code.payloadLength()];
        byte[] codeword = new byte[code.length()];
        for (long i = 0; i < frames; i++) {
            Memory.read(payloads, i, payload);
            encoder.encode(payload, codeword);
            Memory.write(codeword, codeword.length, codewords, i * codeword.length);
        }
    }

    public static void transmit(
            Code code, Channel channel, long seed, long first, long frames, long codewords, long llrs) {
        FrameSource source = new FrameSource(code, channel, seed);
        byte[] codeword = new byte[code.length()];
        float[] received = new float[code.length()];
        for (long i = 0; i < frames; i++) {
            Memory.read(codewords, i, codeword);
            source.transmit(first + i, codeword, received);
            Memory.write(received, received.length, llrs, i * received.length);
        }
    }

    /** Draws the payloads too, as a simulation does. */
    public static void draw(Code code, Channel channel, long seed, long first, long frames, long payloads, long llrs) {
        FrameSource source = new FrameSource(code, channel, seed);
        byte[] payload = new byte[code.payloadLength()];
        float[] received = new float[code.length()];
        for (long i = 0; i < frames; i++) {
            source.frame(first + i, payload, received);
            Memory.write(payload, payload.length, payloads, i * payload.length);
            Memory.write(received, received.length, llrs, i * received.length);
        }
    }
}
