package io.polarlane;

import io.polarlane.internal.code.FixedBits;
import io.polarlane.internal.code.FrameEncoder;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Sizes;

/** Encodes frames without allocating. It owns its buffers, so it belongs to one thread. */
public final class Encoder {
    private final FrameEncoder frames;
    private final FixedBits fixedBits;
    private final int payloadLength;
    /** A copy in which to set the fixed bits, if there are any. */
    private final byte[] completed;

    Encoder(Framing framing) {
        frames = new FrameEncoder(framing);
        fixedBits = framing.fixedBits();
        payloadLength = framing.payloadLength();
        completed = new byte[fixedBits.count() == 0 ? 0 : payloadLength];
    }

    /**
     * Encodes K payload bits into N codeword bits. Each byte is one bit, 0 or 1. Where the code {@linkplain
     * #setFixedBits fixes some bits}, the payload must have either those or zeros in their place.
     */
    public void encode(byte[] payload, byte[] codeword) {
        if (completed.length != payload.length) {
            frames.encode(payload, codeword);
            return;
        }
        fixedBits.requireNoConflict(payload);
        System.arraycopy(payload, 0, completed, 0, completed.length);
        fixedBits.set(completed);
        frames.encode(completed, codeword);
    }

    /**
     * Overwrites the payload bits that the code fixes, which makes a random payload one that can be sent. Only a PBCH
     * with an SS block's index and Lmax = 64 has any: its last three bits are the index's top three.
     */
    public void setFixedBits(byte[] payload) {
        Sizes.require("payload", payload.length, "K", payloadLength);
        fixedBits.set(payload);
    }
}
