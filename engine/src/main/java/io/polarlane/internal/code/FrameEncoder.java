package io.polarlane.internal.code;

import java.util.Arrays;

/** Takes payloads through a {@link Framing} without allocating. For one thread. */
public final class FrameEncoder {
    private final Framing framing;
    private final long[] data;
    private final long[] packed;

    public FrameEncoder(Framing framing) {
        this.framing = framing;
        data = framing.newBuffer();
        packed = framing.newBuffer();
    }

    /** Encodes K payload bits into N codeword bits, one to a byte. */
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
