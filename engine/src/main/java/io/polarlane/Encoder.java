package io.polarlane;

import io.polarlane.core.Bits;

/** Encodes frames without allocating. It owns its buffers, so it belongs to one thread. */
public final class Encoder {
    private final Code code;
    private final long[] data;
    private final long[] packed;

    Encoder(Code code) {
        this.code = code;
        data = code.framing().newBuffer();
        packed = code.framing().newBuffer();
    }

    /** Encodes K payload bits into N codeword bits. */
    public void encode(byte[] payload, byte[] codeword) {
        Sizes.require("payload", payload.length, "K", code.payloadLength());
        Sizes.require("codeword", codeword.length, "N", code.length());
        Bits.pack(payload, 0, payload.length, data);
        code.framing().encode(data, packed);
        Bits.unpack(packed, codeword.length, codeword, 0);
    }
}
