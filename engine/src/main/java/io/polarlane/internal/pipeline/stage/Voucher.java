package io.polarlane.internal.pipeline.stage;

/** Lets an answer stand that its stage doubts. It sees only the word and the LLRs, so it serves lanes as well. */
public interface Voucher {
    /** Whether every answer of the stage needs it. */
    boolean isAlwaysNeeded();

    /** The packed codeword has passed the CRC. The LLRs are the mother code's. */
    boolean vouchesFor(long[] codeword, float[] llrs, int offset);
}
