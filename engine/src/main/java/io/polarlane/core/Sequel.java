package io.polarlane.core;

/** A decoder that comes straight after SC, and builds on its answer. */
public interface Sequel extends TreeDecoder {
    /** Where SC's packed codeword must be put before each {@link #decode}, which spoils it. */
    long[] scCodeword();
}
