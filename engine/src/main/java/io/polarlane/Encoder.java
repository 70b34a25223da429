package io.polarlane;

import io.polarlane.internal.code.FrameEncoder;
import io.polarlane.internal.code.Framing;

/** Encodes frames without allocating. It owns its buffers, so it belongs to one thread. */
public final class Encoder {
    private final FrameEncoder frames;

    Encoder(Framing framing) {
        frames = new FrameEncoder(framing);
    }

    /** Encodes K payload bits into N codeword bits. Each byte is one bit, 0 or 1. */
    public void encode(byte[] payload, byte[] codeword) {
        frames.encode(payload, codeword);
    }
}
