package io.polarlane.internal.code;

/** A one-to-one map of payloads of up to 64 bits, packed with the first in bit 0. It comes before the CRC. */
public interface PayloadMap {
    long forward(long payload);

    long backward(long mapped);
}
