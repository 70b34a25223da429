package io.polarlane.internal.nr;

import io.polarlane.internal.code.Decimal;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.spec.Spec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A channel with its names.
 *
 * @param name for people
 * @param spec what {@link #parse} reads back
 * @param fields reads a frame that has passed
 */
public record NrCode(String name, String spec, Framing framing, Fields fields) {
    /** Names what a frame says. */
    @FunctionalInterface
    public interface Fields {
        Fields NONE = (_, _) -> Map.of();

        /** {@code identity} is what the decoder found besides the payload: an RNTI or a scrambling sequence. */
        Map<String, Object> of(byte[] payload, int identity);
    }

    /** QPSK, and π/2-BPSK gives the same bits. */
    public static final int BITS_PER_SYMBOL = 2;

    private static final int NO_INDEX = -1;

    public static NrCode uci(int e, int a, int bitsPerSymbol) {
        if (!List.of(1, 2, 4, 6, 8).contains(bitsPerSymbol)) {
            throw new IllegalArgumentException("no modulation has Qm = " + bitsPerSymbol + "; use 1, 2, 4, 6 or 8");
        }
        Framing framing = NrChannels.uci(e, a, bitsPerSymbol);
        boolean placeholders = a <= 2 && bitsPerSymbol > BITS_PER_SYMBOL;
        String how = framing.hasCrc()
                ? " + CRC-" + framing.outer().checkBits() + (framing.blocks() > 1 ? " in each of 2 blocks" : "")
                : (placeholders ? ", Qm = " + bitsPerSymbol : "") + ", a block code decoded by maximum likelihood";
        return new NrCode("NR UCI(" + e + "," + a + ")" + how,
                "nr-uci:E=" + e + ",K=" + a + (placeholders ? ",qm=" + bitsPerSymbol : ""), framing, Fields.NONE);
    }

    /** A block code, for a receiver that lets only this share of noise pass. */
    public static NrCode uci(int e, int a, int bitsPerSymbol, double falseAlarms) {
        NrCode plain = uci(e, a, bitsPerSymbol);
        NrChannels.requireFalseAlarms(falseAlarms);
        if (plain.framing.hasCrc()) {
            throw new IllegalArgumentException("a false-alarm rate is set only up to K = " + SmallBlock.MAX_PAYLOAD
                    + ", since a CRC guards longer UCI; leave it out");
        }
        String rate = Decimal.format(falseAlarms);
        return falseAlarms == 1 ? plain : new NrCode(plain.name + " at " + rate + " false alarms",
                plain.spec + ",false-alarms=" + rate, SmallBlock.withFalseAlarms(plain.framing, falseAlarms),
                Fields.NONE);
    }

    public static NrCode dci(int e, int a, DciAddress address) {
        Framing framing = NrChannels.dci(e, a, address);
        if (address.identities().evidenceNeeded(a) > e * Math.log(2)) {
            throw new IllegalArgumentException("E = " + e + " is too few bits to tell K = " + a + " for " + address
                    + " from noise; name the RNTIs, or allow more false alarms");
        }
        return new NrCode("NR DCI(" + e + "," + a + ") + CRC-24, " + address,
                "nr-dci:E=" + e + ",K=" + a + "," + address.spec(), framing,
                (_, rnti) -> Map.of("rnti", rnti));
    }

    public static NrCode bch() {
        return bch(NrChannels.BCH_LENGTH, BchPayload.LENGTH);
    }

    public static NrCode bch(int e, int a) {
        boolean standard = e == NrChannels.BCH_LENGTH && a == BchPayload.LENGTH;
        return new NrCode("NR BCH(" + e + "," + a + ") + CRC-24", standard ? "nr-bch" : "nr-bch:E=" + e + ",K=" + a,
                NrChannels.bch(e, a), Fields.NONE);
    }

    public static NrCode pbch(int cellId, int lmax, OptionalInt ssbIndex) {
        Framing framing = NrChannels.pbch(cellId, lmax, ssbIndex);
        int index = ssbIndex.orElse(NO_INDEX);
        int known = index == NO_INDEX ? NO_INDEX : index % NrChannels.pbchSequences(lmax);
        return new NrCode("NR PBCH(864,32) + CRC-24, cell " + cellId + ", Lmax " + lmax
                + (index == NO_INDEX ? "" : ", SS block " + index),
                "nr-pbch:cell-id=" + cellId + ",lmax=" + lmax + (index == NO_INDEX ? "" : ",ssb-index=" + index),
                framing, (payload, found) -> MibFields.of(payload, lmax, index == NO_INDEX ? found : known));
    }

    /** The channel that a spec names, if it names one. */
    public static Optional<NrCode> parse(Spec spec) {
        return Optional.ofNullable(switch (spec.name()) {
            case "nr-uci" -> readUci(spec.allowing("E", "K", "qm", "false-alarms"));
            case "nr-dci" -> dci(spec.allowing("E", "K", "rnti", "false-alarms", "scrambling-id", "scrambling-rnti")
                    .integer("E"), spec.integer("K"), DciAddress.read(spec));
            case "nr-bch" -> bch(optional(spec.allowing("E", "K"), "E").orElse(NrChannels.BCH_LENGTH),
                    optional(spec, "K").orElse(BchPayload.LENGTH));
            case "nr-pbch" -> pbch(spec.allowing("cell-id", "lmax", "ssb-index").integer("cell-id"),
                    spec.integer("lmax"), optional(spec, "ssb-index"));
            default -> null;
        });
    }

    private static NrCode readUci(Spec spec) {
        int e = spec.integer("E");
        int a = spec.integer("K");
        int bitsPerSymbol = optional(spec, "qm").orElse(BITS_PER_SYMBOL);
        return spec.get("false-alarms").map(rate -> Decimal.parse(rate, "false-alarms", "false-alarms=0.01"))
                .map(rate -> uci(e, a, bitsPerSymbol, rate)).orElseGet(() -> uci(e, a, bitsPerSymbol));
    }

    private static OptionalInt optional(Spec spec, String key) {
        return spec.get(key).isPresent() ? OptionalInt.of(spec.integer(key)) : OptionalInt.empty();
    }
}
