package io.polarlane.spi;

import java.lang.foreign.MemorySegment;

/**
 * A whole receiver: it takes the LLRs of the bits sent, and gives payloads. Rate matching and the CRC are its own work.
 * It is the way in for a decoder outside the JVM, so all its buffers are native memory. Each starts at a multiple of
 * {@link #ALIGNMENT} bytes, may be longer than the batch, and is valid only during the call. The LLRs may be the
 * caller's own: they must not be changed, and nobody has searched them for NaN. It is used by one thread at a time.
 */
public interface PayloadDecoder {
    /** The alignment of the first LLR, the first payload and the first flag of a batch. */
    int ALIGNMENT = 64;

    /** A family of such decoders. */
    interface Family extends DecoderFamily {
        /** A new decoder. {@code codeSpec} is the whole code on one line, as {@code Code.spec} gives it. */
        PayloadDecoder open(Setup setup, String codeSpec);
    }

    /**
     * Decodes one or more frames.
     *
     * @param llrs N float32 values of ln P(0)/P(1) for each frame, from the byte at {@code offset}
     * @param payloads takes K bits for each frame, one to a byte
     * @param passed holds a byte of 1 for each frame, to be set to 0 where the frame fails
     */
    void decode(MemorySegment llrs, long offset, int frames, MemorySegment payloads, MemorySegment passed);

    /**
     * Whether {@link #decodeSteps} takes signed integers of 1 or 2 bytes, each worth {@code scale} times itself. Those
     * that it does not take are converted to floats.
     */
    default boolean takes(int valueBytes, float scale) {
        return false;
    }

    /** Like {@link #decode}, for integers that it {@link #takes}. */
    default void decodeSteps(MemorySegment llrs, long offset, int valueBytes, float scale, int frames,
            MemorySegment payloads, MemorySegment passed) {
        throw new UnsupportedOperationException("it says that it takes integers, so it must implement decodeSteps");
    }
}
