package io.polarlane.spi;

import java.util.List;

/**
 * Turns a batch of the mother code's LLRs into its codewords. The engine has undone the rate matching before, and
 * afterwards checks the CRC and takes out the payload. A frame's answer should not depend on its neighbours, or counts
 * will change with the number of threads. It is used by one thread at a time.
 */
public interface CodewordDecoder {
    /** A family of such decoders. */
    interface Family extends DecoderFamily {
        /** A new decoder. */
        CodewordDecoder open(Setup setup);
    }

    /** The frames of one call, which are counted from 0. The engine implements it. It is valid only during the call. */
    interface Batch {
        /** How many there are: from 1 to 64. */
        int frames();

        /**
         * A frame's ln P(0)/P(1) for each bit of the mother code, which must not be changed. None is NaN. That of a
         * punctured bit is 0, and that of a shortened bit is infinite.
         */
        float[] llrs(int frame);

        /**
         * Gives a frame a codeword x of the mother code, one bit to a byte, which is copied. Give a list one word after
         * another, the best first: the first that passes the CRC is the answer. A frame without a word fails.
         */
        void answer(int frame, byte[] codeword);

        /** Whether a codeword passes the CRC; true for a code without one. */
        boolean passesCrc(byte[] codeword);

        /** Adds to a frame's count, under one of the decoder's {@link CodewordDecoder#counters}. */
        void count(int frame, String counter, long amount);
    }

    /** Decodes the frames. */
    void decode(Batch batch);

    /**
     * The names of what it counts of each frame, in lower-case letters, digits and '_'. Results show {@code sorts} and
     * {@code fg_ops} beside those of other decoders, and any other after the family's name, as in {@code osd_tests}.
     */
    default List<String> counters() {
        return List.of();
    }
}
