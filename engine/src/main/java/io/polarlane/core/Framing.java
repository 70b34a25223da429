package io.polarlane.core;

import org.jspecify.annotations.Nullable;

/** How a payload becomes a codeword of the mother code, and back. Immutable: callers bring the buffers. */
public record Framing(MotherCode mother, int payloadLength, @Nullable CrcTable crc) {
    /** A buffer for packed data bits or a packed codeword. */
    public long[] newBuffer() {
        return new long[Bits.words(mother.length())];
    }

    /** Appends the CRC to the payload in {@code data}, and encodes both. */
    public void encode(long[] data, long[] codeword) {
        if (crc != null) {
            crc.append(crc.remainder(data, payloadLength), data, payloadLength);
        }
        mother.encode(data, codeword);
    }

    /** Puts a codeword's payload at the start of {@code data}, and tells whether its CRC holds. Spoils the codeword. */
    public boolean extract(long[] codeword, long[] data) {
        mother.unencode(codeword, data);
        return crc == null || crc.remainder(data, payloadLength) == crc.appended(data, payloadLength);
    }
}
