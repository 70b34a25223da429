package io.polarlane.bench;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * A channel at one point of a curve. BPSK sends 0 as +1, and σ² = N / (2·K·10^(Eb/N0 / 10)). Immutable.
 *
 * @param kind the channel model
 * @param parameter Eb/N0 in dB, or the probability of an erasure or a flip
 */
public record Channel(Kind kind, double parameter) {
    /** Eb/N0 lies within this many dB of zero, which keeps every LLR a normal float. */
    public static final double MAX_EBN0 = 200;

    /** The channel models. Later releases may add more. */
    public enum Kind {
        /** Additive white Gaussian noise. */
        AWGN,
        /** AWGN after a gain of mean square 1, drawn anew for each bit and known to the receiver. */
        RAYLEIGH,
        /** The binary erasure channel. */
        BEC,
        /** The binary symmetric channel. */
        BSC,
        /** AWGN with nothing sent. A frame counts as an error when it passes the CRC: a false alarm. */
        NOISE;

        /** Whether the parameter is an Eb/N0, and not a probability. */
        public boolean hasEbN0() {
            return this != BEC && this != BSC;
        }
    }

    /** Checks the parameter's range. */
    public Channel {
        // Adding zero turns -0.0 into 0.0, so that both name one point.
        parameter += 0.0;
        if (kind.hasEbN0() && !(Math.abs(parameter) <= MAX_EBN0)) {
            throw new IllegalArgumentException("Eb/N0 = " + parameter + " is out of range; give it in dB, from "
                    + (int) -MAX_EBN0 + " to " + (int) MAX_EBN0);
        }
        if (!kind.hasEbN0() && !(parameter >= 0 && parameter <= 1)) {
            throw new IllegalArgumentException(
                    "the channel's probability " + parameter + " is out of range; use 0 to 1, as in bec:0.35");
        }
    }

    /** The Gaussian channel at this Eb/N0 in dB. */
    public static Channel awgn(double ebn0) {
        return new Channel(Kind.AWGN, ebn0);
    }

    /** Eb/N0 in dB, where the channel has one. */
    public OptionalDouble ebn0() {
        return kind.hasEbN0() ? OptionalDouble.of(parameter) : OptionalDouble.empty();
    }

    /** The name without any Eb/N0, such as {@code awgn} or {@code bec:0.35}. */
    public String name() {
        return kind.name().toLowerCase(Locale.ROOT) + (kind.hasEbN0() ? "" : ":" + plainParameter());
    }

    /** A label for people, such as {@code 2.5 dB} or {@code bec:0.35}. */
    @Override
    public String toString() {
        return kind.hasEbN0() ? plainParameter() + " dB" : name();
    }

    private String plainParameter() {
        return BigDecimal.valueOf(parameter).stripTrailingZeros().toPlainString();
    }
}
