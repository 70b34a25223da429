package io.polarlane.bench;

import io.polarlane.Code;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A channel at one point of a curve. BPSK sends 0 as +1, and σ² = N / (2·K·10^(Eb/N0 / 10)). Immutable.
 *
 * <p>A channel model is declared here alone: as a {@link Kind}, and as its case in {@code newLink}.
 *
 * @param kind the channel model
 * @param parameter Eb/N0 in dB, or the probability of an erasure or a flip
 * @param modem how bits become symbols, and symbols LLRs
 * @param generator what draws the Gaussian noise
 * @param custom the model where the kind is {@link Kind#CUSTOM}, and else null
 */
public record Channel(Kind kind, double parameter, Modem modem, Generator generator, @Nullable CustomChannel custom) {
    /** Eb/N0 lies within this many dB of zero, which keeps every LLR a normal float. */
    public static final double MAX_EBN0 = 200;

    /** A level that was converted between Eb/N0 and Es/N0 is exact to this many decimals. */
    private static final int EXACT_DECIMALS = 10;
    private static final int SHOWN_DECIMALS = 3;

    /** The channel models. Later releases may add more. */
    public enum Kind {
        /** Additive white Gaussian noise. */
        AWGN(true, true),
        /** AWGN after a gain of mean square 1, drawn anew for each symbol and known to the receiver. */
        RAYLEIGH(true, true),
        /** The binary erasure channel. */
        BEC(false, true),
        /** The binary symmetric channel. */
        BSC(false, true),
        /** AWGN with nothing sent. A frame counts as an error when it passes the CRC: a false alarm. */
        NOISE(true, false),
        /** A {@link CustomChannel}. */
        CUSTOM(true, true);

        private final boolean hasEbN0;
        private final boolean hasSignal;

        Kind(boolean hasEbN0, boolean hasSignal) {
            this.hasEbN0 = hasEbN0;
            this.hasSignal = hasSignal;
        }

        /** The kind that has this {@link #label}, in any case. */
        public static Optional<Kind> of(String label) {
            return Arrays.stream(values()).filter(kind -> kind.name().equalsIgnoreCase(label)).findAny();
        }

        /** How users name the built-in kinds that carry a signal, such as {@code awgn} and {@code bec:P}. */
        public static List<String> usage() {
            return Arrays.stream(values()).filter(kind -> kind.hasSignal && kind != CUSTOM)
                    .map(kind -> kind.label() + (kind.hasEbN0 ? "" : ":P")).toList();
        }

        /** The name in options and results, such as {@code awgn}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Whether the parameter is an Eb/N0, and not a probability. */
        public boolean hasEbN0() {
            return hasEbN0;
        }

        /** Whether a codeword is sent. If none is, a frame's only error is to pass the CRC. */
        public boolean hasSignal() {
            return hasSignal;
        }
    }

    /** Sends frames through one channel. It owns its buffers, so it belongs to one thread. */
    @FunctionalInterface
    interface Link {
        void transmit(RandomStream random, byte[] bits, float[] llrs);
    }

    /** Checks the parameter's range, and that the parts fit together. */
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
        if (!modem.equals(Modem.BPSK) && !(kind.hasEbN0() && kind.hasSignal())) {
            throw new IllegalArgumentException("the channel " + kind.label() + " carries no symbols of "
                    + modem.modulation() + "; leave the modulation out, or use awgn or rayleigh");
        }
        if (!generator.equals(Generator.ZIGGURAT) && !kind.hasEbN0()) {
            throw new IllegalArgumentException("the channel " + kind.label() + " has no Gaussian noise for "
                    + generator + " to draw; leave the generator out");
        }
        if ((kind == Kind.CUSTOM) != (custom != null)) {
            throw new IllegalArgumentException("a custom channel needs its function, which no other takes; pass a"
                    + " CustomChannel in Python or Java, or use " + String.join(", ", Kind.usage()));
        }
        if (custom != null && !(modem.equals(Modem.BPSK) && generator.equals(Generator.ZIGGURAT))) {
            throw new IllegalArgumentException("the channel " + custom.name() + " makes its own symbols and noise;"
                    + " leave out the modulation and the generator");
        }
    }

    /** A built-in channel. */
    public Channel(Kind kind, double parameter, Modem modem, Generator generator) {
        this(kind, parameter, modem, generator, null);
    }

    /** A channel with BPSK and the default generator. */
    public Channel(Kind kind, double parameter) {
        this(kind, parameter, Modem.BPSK, Generator.ZIGGURAT);
    }

    /** The Gaussian channel at this Eb/N0 in dB. */
    public static Channel awgn(double ebn0) {
        return new Channel(Kind.AWGN, ebn0);
    }

    /** The same channel at another Eb/N0 or probability. */
    public Channel at(double otherParameter) {
        return new Channel(kind, otherParameter, modem, generator, custom);
    }

    /** The same channel at this Es/N0 in dB, for a code of this rate. */
    public Channel atEsN0(double esn0, double rate) {
        if (!kind.hasEbN0()) {
            throw new IllegalArgumentException("the channel " + kind.label() + " has no Es/N0; leave that out");
        }
        return at(esn0 - symbolGain(rate));
    }

    /** Eb/N0 in dB, where the channel has one. */
    public OptionalDouble ebn0() {
        return kind.hasEbN0() ? OptionalDouble.of(parameter) : OptionalDouble.empty();
    }

    /** Es/N0 in dB for a code of this rate, where the channel has one. */
    public OptionalDouble esn0(double rate) {
        return kind.hasEbN0() ? OptionalDouble.of(BigDecimal.valueOf(parameter + symbolGain(rate))
                .setScale(EXACT_DECIMALS, RoundingMode.HALF_EVEN).doubleValue()) : OptionalDouble.empty();
    }

    /** The name without any Eb/N0, such as {@code awgn} or {@code bec:0.35}. */
    public String name() {
        return custom != null ? custom.name() : kind.label() + (kind.hasEbN0() ? "" : ":" + shownParameter());
    }

    /** A label for people, such as {@code 2.5 dB} or {@code bec:0.35}. */
    @Override
    public String toString() {
        return kind.hasEbN0() ? shownParameter() + " dB" : name();
    }

    /** The parameter as it was typed. An Eb/N0 that was computed from an Es/N0 is rounded. */
    String shownParameter() {
        BigDecimal value = BigDecimal.valueOf(parameter);
        boolean computed = kind.hasEbN0() && value.precision() > EXACT_DECIMALS;
        return (computed ? value.setScale(SHOWN_DECIMALS, RoundingMode.HALF_EVEN) : value).stripTrailingZeros()
                .toPlainString();
    }

    /** Es/Eb in dB. */
    private double symbolGain(double rate) {
        return 10 * StrictMath.log10(rate * modem.bitsPerSymbol());
    }

    Link newLink(Code code) {
        int length = code.length();
        // The energy of a sent bit over N0.
        double snr = code.rate() * StrictMath.pow(10, parameter / 10);
        boolean binary = modem.equals(Modem.BPSK);
        return switch (kind) {
            case AWGN -> binary ? gaussian(length, 4 * snr, 4 * snr) : new QamLink(this, length, snr, false);
            case RAYLEIGH -> binary ? fading(length, 4 * snr) : new QamLink(this, length, snr, true);
            case NOISE -> gaussian(length, 4 * snr, 0);
            case BEC -> discrete(Float.POSITIVE_INFINITY, 0);
            case BSC -> {
                float clean = (float) StrictMath.log((1 - parameter) / parameter);
                yield discrete(clean, -clean);
            }
            case CUSTOM -> (random, bits, llrs) ->
                Objects.requireNonNull(custom).transmitter().transmit(bits, 1, parameter, random.next(), llrs);
        };
    }

    /** An LLR's variance is twice the mean that a sent 0 would give, which is {@code level}. */
    private Link gaussian(int length, double level, double signal) {
        Generator.Gaussian noise = generator.newGaussian(length);
        float deviation = (float) Math.sqrt(2 * level);
        float mean = (float) signal;
        return (random, bits, llrs) -> {
            noise.fill(random, llrs);
            for (int i = 0; i < llrs.length; i++) {
                llrs[i] = llrs[i] * deviation + signed(mean, bits[i]);
            }
        };
    }

    private Link fading(int length, double level) {
        Generator.Gaussian noise = generator.newGaussian(length);
        Generator.Gaussian fades = generator.newGaussian(2 * length);
        float[] gains = new float[2 * length];
        float deviation = (float) Math.sqrt(2 * level);
        float mean = (float) level;
        return (random, bits, llrs) -> {
            noise.fill(random, llrs);
            fades.fill(random, gains);
            for (int i = 0; i < llrs.length; i++) {
                float power = 0.5f * (gains[2 * i] * gains[2 * i] + gains[2 * i + 1] * gains[2 * i + 1]);
                llrs[i] = llrs[i] * deviation * (float) Math.sqrt(power) + signed(mean * power, bits[i]);
            }
        };
    }

    /** A 0 arrives as the LLR {@code hit} with the channel's probability, and else as {@code clean}. */
    private Link discrete(float clean, float hit) {
        return (random, bits, llrs) -> {
            for (int i = 0; i < llrs.length; i++) {
                // Adding zero turns -0.0 into 0.0, or an erasure's sign would give the bit away.
                llrs[i] = signed(random.uniform() <= parameter ? hit : clean, bits[i]) + 0f;
            }
        };
    }

    /** In floats alone: the JIT compiler makes no vector code of a loop that takes a byte or a float for an int. */
    private static float signed(float value, byte bit) {
        return value * (1f - 2f * bit);
    }
}
