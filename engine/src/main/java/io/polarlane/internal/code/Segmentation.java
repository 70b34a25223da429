package io.polarlane.internal.code;

import org.jspecify.annotations.Nullable;

/**
 * How a payload is shared among one or two code blocks of the same size. Where two blocks share an odd payload, a zero
 * filler bit leads the first (TS 38.212, section 5.2.1).
 *
 * @param padding zeros after the payload of a single block; together they fit one word
 * @param map what the payload of a single block goes through first, if anything
 */
public record Segmentation(int payloadLength, int blocks, int padding, @Nullable PayloadMap map) {
    public Segmentation(int payloadLength, int blocks) {
        this(payloadLength, blocks, 0, null);
    }

    /** Payload bits in a block, with the filler and the padding. */
    public int blockLength() {
        return (blocks == 1 ? payloadLength : Math.ceilDiv(payloadLength, blocks)) + padding;
    }

    /** Packs a block's share of the payload into {@code data}. */
    public void pack(byte[] payload, int block, long[] data) {
        Bits.pack(payload, start(block), end(block) - start(block), data);
        if (map != null) {
            data[0] = map.forward(data[0]);
        }
        if (hasFiller(block)) {
            for (int i = data.length - 1; i > 0; i--) {
                data[i] = (data[i] << 1) | (data[i - 1] >>> 63);
            }
            data[0] <<= 1;
        }
    }

    /** Writes a block's share into the payload that starts at {@code offset}. Spoils {@code data}. */
    public void unpack(long[] data, int block, byte[] payload, int offset, BitOps ops) {
        if (map != null) {
            data[0] = map.backward(data[0]);
        }
        if (hasFiller(block)) {
            for (int i = 0; i < data.length - 1; i++) {
                data[i] = (data[i] >>> 1) | (data[i + 1] << 63);
            }
            data[data.length - 1] >>>= 1;
        }
        ops.unpack(data, end(block) - start(block), payload, offset + start(block));
    }

    /** False if the block has a filler bit or padding that is not 0, so that no encoder can have sent it. */
    public boolean fillerHolds(long[] data, int block) {
        return (data[0] & zeros(block)) == 0;
    }

    /** The bits of a block's first word that are always 0. */
    long zeros(int block) {
        return hasFiller(block) ? 1 : ((1L << padding) - 1) << payloadLength;
    }

    private boolean hasFiller(int block) {
        return blocks == 2 && block == 0 && (payloadLength & 1) != 0;
    }

    private int start(int block) {
        return block == 0 ? 0 : payloadLength / 2;
    }

    private int end(int block) {
        return block == blocks - 1 ? payloadLength : payloadLength / 2;
    }
}
