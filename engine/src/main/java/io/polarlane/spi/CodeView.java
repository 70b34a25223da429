package io.polarlane.spi;

/**
 * A code as a decoder sees it. Its <i>mother code</i> has a power of two for its length. That takes the payload and the
 * CRC as data bits, and rate matching turns its codeword into the bits sent. Immutable.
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
}
