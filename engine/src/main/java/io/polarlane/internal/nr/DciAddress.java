package io.polarlane.internal.nr;

import io.polarlane.internal.code.Decimal;
import io.polarlane.internal.code.Identities;
import io.polarlane.internal.code.Quote;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.spec.Spec;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Whom a DCI is for, and how its PDCCH is scrambled.
 *
 * @param rntis those that the receiver answers to, the sender's first; none for any RNTI
 * @param falseAlarms with any RNTI, the share of noise frames that may pass
 * @param scramblingId n_ID of TS 38.211 7.3.2.3, or {@link #UNSCRAMBLED}
 * @param scramblingRnti its n_RNTI
 */
public record DciAddress(List<Integer> rntis, double falseAlarms, int scramblingId, int scramblingRnti) {
    public static final int UNSCRAMBLED = -1;
    public static final double FALSE_ALARMS = 1e-6;

    private static final int MAX_IDENTITY = 0xFFFF;
    /** What an encoder sends where the receiver takes any: the SI-RNTI, which every cell uses. */
    private static final int SENT_FOR_ANY = 0xFFFF;

    public DciAddress {
        rntis = rntis.stream().distinct().toList();
        rntis.forEach(rnti -> NrChannels.requireRange("RNTI", rnti, MAX_IDENTITY));
        NrChannels.requireFalseAlarms(falseAlarms);
    }

    public static DciAddress of(List<Integer> rntis) {
        return new DciAddress(rntis, FALSE_ALARMS, UNSCRAMBLED, 0);
    }

    /** Reads {@code any}, or RNTIs in decimal or hex with commas or plus signs between them. */
    public static DciAddress parse(String text) {
        return of(text.strip().equalsIgnoreCase("any") ? List.of()
                : Arrays.stream(text.split("[,+]", -1)).map(each -> number(each.strip())).toList());
    }

    private static int number(String text) {
        if (text.matches("[0-9]{1,9}|0[xX][0-9a-fA-F]{1,7}")) {
            return text.matches("[0-9]+") ? Integer.parseInt(text) : Integer.parseInt(text.substring(2), 16);
        }
        throw new IllegalArgumentException(Quote.of(text) + " is not an RNTI; give a number from 0 to 65535, hex such"
                + " as 0x4601, several with commas, or any");
    }

    static DciAddress read(Spec spec) {
        DciAddress address = parse(spec.get("rnti").orElseThrow(
                () -> new IllegalArgumentException("nr-dci needs the key rnti; add it, as in rnti=17921")));
        if (spec.get("false-alarms").isPresent()) {
            address = address.withFalseAlarms(
                    Decimal.parse(spec.get("false-alarms").orElseThrow(), "false-alarms", "false-alarms=1e-4"));
        }
        return spec.get("scrambling-id").or(() -> spec.get("scrambling-rnti")).isEmpty() ? address
                : address.scrambled(spec.integer("scrambling-id"),
                        spec.get("scrambling-rnti").isEmpty() ? 0 : spec.integer("scrambling-rnti"));
    }

    public DciAddress scrambled(int id, int rnti) {
        NrChannels.requireRange("scrambling identity", id, MAX_IDENTITY);
        NrChannels.requireRange("scrambling RNTI", rnti, MAX_IDENTITY);
        return new DciAddress(rntis, falseAlarms, id, rnti);
    }

    public DciAddress withFalseAlarms(double rate) {
        if (!isAny()) {
            throw new IllegalArgumentException("a false-alarm rate is set only for any RNTI, since the CRC guards known"
                    + " ones; leave it out");
        }
        return new DciAddress(rntis, rate, scramblingId, scramblingRnti);
    }

    public boolean isAny() {
        return rntis.isEmpty();
    }

    Identities identities() {
        return isAny() ? new Identities(IntStream.rangeClosed(0, MAX_IDENTITY).map(i -> i ^ SENT_FOR_ANY).toArray(),
                falseAlarms) : new Identities(rntis.stream().mapToInt(rnti -> rnti).toArray(), 1);
    }

    RateMatching scramble(RateMatching plain) {
        return scramblingId == UNSCRAMBLED ? plain
                : plain.scrambled(
                        GoldSequence.bits(scramblingRnti << Identities.BITS | scramblingId, 0, plain.length()));
    }

    /** Its keys in a code's spec. */
    String spec() {
        return "rnti=" + (isAny() ? "any,false-alarms=" + Decimal.format(falseAlarms)
                : rntis.stream().map(String::valueOf).collect(Collectors.joining("+")))
                + (scramblingId == UNSCRAMBLED ? ""
                        : ",scrambling-id=" + scramblingId + ",scrambling-rnti=" + scramblingRnti);
    }

    @Override
    public String toString() {
        return (isAny() ? "any RNTI at " + Decimal.format(falseAlarms) + " false alarms"
                : rntis.stream().map(DciAddress::hex).collect(Collectors.joining(" or ", "RNTI ", "")))
                + (scramblingId == UNSCRAMBLED ? "" : ", scrambled by " + scramblingId + " and " + hex(scramblingRnti));
    }

    private static String hex(int rnti) {
        return String.format(Locale.ROOT, "0x%04X", rnti);
    }
}
