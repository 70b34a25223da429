package io.polarlane.spi;

/**
 * A code as a decoder sees it. Its <i>mother code</i> has a power of two for its length. That takes the payload and the
 * CRC as data bits, and rate matching turns its codeword into the bits sent. The engine implements it.
 * Immutable.
 */
public interface CodeView {
    /** N, the number of bits sent. */
    int length();

    /** K, the number of payload bits, without any CRC. */
    int payloadLength();

    /** The length of the mother code. */
    int motherLength();

    /** Whether this input of the polar transform holds a data bit. The others are frozen. */
    boolean isData(int position);

    /**
     * The precoder, in new arrays: a row for each data bit, with one bit to a byte. The input u of the transform is the
     * sum of the rows whose data bit is 1. A row's first 1 is at its data position, and a polar code has no other.
     */
    byte[][] precoder();

    /** A generator matrix of the mother code, in new arrays: the polar transform of each row of {@link #precoder}. */
    byte[][] generator();
}
