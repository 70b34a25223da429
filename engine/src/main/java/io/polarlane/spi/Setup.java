package io.polarlane.spi;

import java.util.Optional;

/** What a decoder is made for: a code, and the values of its family's keys. The engine implements it. Immutable. */
public interface Setup {
    /** The code. */
    CodeView code();

    /** The value of a key, unless it has no default and was not given. */
    <T> Optional<T> find(Key<T> key);

    /** The value of a key. A spec that leaves it without one is refused. */
    <T> T get(Key<T> key);

    /** The channel's Eb/N0 in dB, for a family that {@link DecoderFamily#needsEbN0 needs it}. */
    double ebn0();

    /** The capacity in bits of each of the mother code's bit channels at {@link #ebn0}, in a new array. */
    double[] capacities();
}
