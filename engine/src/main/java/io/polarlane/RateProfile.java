package io.polarlane;

import io.polarlane.internal.code.Decimal;
import io.polarlane.internal.code.Maxima;
import io.polarlane.internal.code.Quote;
import io.polarlane.internal.construction.BiAwgn;
import io.polarlane.internal.construction.ErasureDesign;
import io.polarlane.internal.construction.GaussianApproximation;
import io.polarlane.internal.construction.NrSequence;
import io.polarlane.internal.construction.ProfileRequest;
import io.polarlane.internal.construction.Reliability;
import io.polarlane.internal.construction.RemovedBits;
import io.polarlane.internal.construction.montecarlo.MonteCarloProfile;
import java.util.HexFormat;
import java.util.Locale;

/** A rule that picks the positions of the data bits, which are the payload and its CRC. Immutable. */
public final class RateProfile {
    private interface Rule {
        boolean[] choose(ProfileRequest request);
    }

    private static final int MAX_DESIGN_DB = 60;

    private final String name;
    private final Rule rule;

    private RateProfile(String name, Rule rule) {
        this.name = name;
        this.rule = rule;
    }

    /** The Gaussian approximation, designed for an AWGN channel at this Eb/N0 in dB. */
    public static RateProfile ga(double ebn0) {
        checkDesignPoint(ebn0);
        return new RateProfile("ga:" + Decimal.format(ebn0), request -> request.best(
                GaussianApproximation.logMeans(request.matching().coverage(), BiAwgn.meanLlr(request.rate(), ebn0))));
    }

    /**
     * Designed by seeded simulation at this Eb/N0 in dB, for lengths up to 2048. Building the code decodes 10,000
     * frames for each of at least N/16 rounds, on the common fork-join pool.
     */
    public static RateProfile mc(double ebn0) {
        checkDesignPoint(ebn0);
        return new RateProfile("mc:" + Decimal.format(ebn0), request -> MonteCarloProfile.choose(request, ebn0));
    }

    /** Reed–Muller: the rows of largest weight, with ties settled by {@link #pw}. */
    public static RateProfile rm() {
        return new RateProfile("rm", request -> request.best(RemovedBits.rowWeights(request.matching())));
    }

    /** The 5G sequence of TS 38.212, for lengths up to 1024. */
    public static RateProfile nr() {
        return new RateProfile("5g", request -> {
            if (request.length() > NrSequence.MAX_LENGTH) {
                throw new IllegalArgumentException("the 5g profile ends at N = " + NrSequence.MAX_LENGTH
                        + "; for N = " + request.matching().length() + " use pw or ga:EBN0");
            }
            return request.bestOfFixedOrder(Reliability.nr(request.length()));
        });
    }

    /** Polarization weight, with β = 2^(1/4). */
    public static RateProfile pw() {
        return new RateProfile("pw",
                request -> request.bestOfFixedOrder(Reliability.polarizationWeight(request.length())));
    }

    /** Designed for an erasure channel with this erasure probability. */
    public static RateProfile bec(double probability) {
        if (!(probability > 0 && probability < 1)) {
            throw new IllegalArgumentException("the erasure probability " + Decimal.format(probability)
                    + " is out of range; give one above 0 and below 1, as in bec:0.5");
        }
        return new RateProfile("bec:" + Decimal.format(probability),
                request -> request.best(ErasureDesign.logOdds(request.matching().coverage(), probability)));
    }

    /** Exactly these positions: {@code true} marks a data bit. */
    public static RateProfile mask(boolean[] data) {
        boolean[] copy = data.clone();
        return new RateProfile("mask", request -> checked(copy, request));
    }

    /** A mask in hex: 1 marks a data bit, and position 0 is the leftmost bit. For N = 2, two zero bits pad it. */
    public static RateProfile hex(String digits) {
        if (digits.length() > Maxima.LENGTH / 4) {
            throw new IllegalArgumentException("the hex profile has " + digits.length() + " digits, and the longest"
                    + " code has " + Maxima.LENGTH / 4 + "; give one digit for every four positions");
        }
        boolean[] data = new boolean[4 * digits.length()];
        for (int i = 0; i < data.length; i++) {
            char digit = digits.charAt(i / 4);
            if (!HexFormat.isHexDigit(digit)) {
                throw new IllegalArgumentException("the hex profile has " + Quote.of(String.valueOf(digit))
                        + " as digit " + (i / 4 + 1) + "; use only 0-9 and A-F");
            }
            data[i] = (HexFormat.fromHexDigit(digit) & (8 >> (i % 4))) != 0;
        }
        boolean padded = data.length == 4 && !data[2] && !data[3];
        return new RateProfile("hex",
                request -> checked(padded && request.length() == 2 ? new boolean[] {data[0], data[1]} : data, request));
    }

    /**
     * Reads {@code ga:EBN0}, {@code rm}, {@code 5g}, {@code pw}, {@code bec:P}, {@code mc:EBN0} or
     * {@code hex:DIGITS}.
     */
    public static RateProfile parse(String text) {
        String spec = text.strip();
        int colon = spec.indexOf(':');
        String argument = spec.substring(colon + 1);
        return switch ((colon < 0 ? spec : spec.substring(0, colon + 1)).toLowerCase(Locale.ROOT)) {
            case "rm" -> rm();
            case "5g" -> nr();
            case "pw" -> pw();
            case "ga:" -> ga(Decimal.parse(argument, "the ga profile", "ga:2.5"));
            case "bec:" -> bec(Decimal.parse(argument, "the bec profile", "bec:0.5"));
            case "mc:" -> mc(Decimal.parse(argument, "the mc profile", "mc:3"));
            case "hex:" -> hex(argument);
            default -> throw new IllegalArgumentException("unknown rate profile " + Quote.of(text)
                    + "; use ga:EBN0, rm, 5g, pw, bec:P, mc:EBN0 or hex:DIGITS");
        };
    }

    /** These positions under this profile's name, as a code's spec gives those that no rule finds quickly. */
    static RateProfile named(String name, String digits) {
        boolean listed = name.equals("mask") || name.equals("hex");
        return new RateProfile(listed ? name : parse(name).name, hex(digits).rule);
    }

    /** Whether {@link #parse} gets the positions back from the name, at once. */
    boolean followsFromName() {
        return name.matches("rm|5g|pw|(ga|bec):.*");
    }

    boolean[] choose(ProfileRequest request) {
        boolean[] data = rule.choose(request);
        RemovedBits.requireFrozen(data, request.matching());
        return data;
    }

    private static void checkDesignPoint(double ebn0) {
        if (!(Math.abs(ebn0) <= MAX_DESIGN_DB)) {
            throw new IllegalArgumentException("the design Eb/N0 " + Decimal.format(ebn0)
                    + " is out of range; give it in dB, from -" + MAX_DESIGN_DB + " to " + MAX_DESIGN_DB);
        }
    }

    private static boolean[] checked(boolean[] data, ProfileRequest request) {
        if (data.length != request.length()) {
            throw new IllegalArgumentException("the rate profile has " + data.length + " positions but the "
                    + (request.matching().length() == request.length() ? "code" : "mother code") + " has "
                    + request.length() + "; use a profile of that length, or change N");
        }
        int weight = 0;
        for (boolean isData : data) {
            weight += isData ? 1 : 0;
        }
        if (weight != request.dataBits()) {
            throw new IllegalArgumentException("the rate profile marks " + weight + " data bits but K and any CRC need "
                    + request.dataBits() + "; use a profile of that weight, or change K");
        }
        return data;
    }

    /** A short name, such as {@code ga:2.5}. */
    @Override
    public String toString() {
        return name;
    }
}
