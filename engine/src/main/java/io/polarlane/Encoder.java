package io.polarlane;

import io.polarlane.core.Framing;
import java.util.Arrays;

/** Encodes frames without allocating. It owns its buffers, so it belongs to one thread. */
public final class Encoder {
    private final Framing framing;
    private final long[] data;
    private final long[] packed;

    Encoder(Code code) {
        framing = code.framing();
        data = framing.newBuffer();
        packed = framing.newBuffer();
    }

    /** Encodes K payload bits into N codeword bits. Each byte is one bit, 0 or 1. */
    public void encode(byte[] payload, byte[] codeword) {
        Sizes.require("payload", payload.length, "K", framing.payloadLength());
        Sizes.require("codeword", codeword.length, "N", framing.length());
        int blockLength = framing.matching().length();
        for (int block = 0; block < framing.blocks(); block++) {
            framing.segmentation().pack(payload, block, data);
            framing.encode(data, packed);
            framing.matching().send(packed, codeword, block * blockLength);
        }
        Arrays.fill(codeword, framing.blocks() * blockLength, codeword.length, (byte) 0);
    }
}
