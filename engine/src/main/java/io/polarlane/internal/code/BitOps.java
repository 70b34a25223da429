package io.polarlane.internal.code;

/** The steps from a codeword to its payload. They are a tenth of a fast frame, so a back end may bring its own. */
public interface BitOps {
    BitOps SCALAR = new BitOps() {};

    default void transform(long[] words, int length) {
        Bits.transform(words, length);
    }

    default void gather(Positions positions, long[] from, long[] to) {
        positions.gather(from, to, false);
    }

    default void unpack(long[] words, int count, byte[] bits, int offset) {
        Bits.unpack(words, count, bits, offset);
    }
}
