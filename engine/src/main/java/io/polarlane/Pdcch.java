package io.polarlane;

import io.polarlane.internal.nr.DciAddress;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whom DCIs are for, and how they are scrambled. It is an immutable value.
 *
 * {@snippet :
 * Code code = Code.nrDci(432, 39, Pdcch.of(0x4601, 0xFFFF).scrambled(500, 0));
 * }
 */
public final class Pdcch {
    private final DciAddress address;

    private Pdcch(DciAddress address) {
        this.address = address;
    }

    /** For these RNTIs, each from 0 to 65535. A decoder finds which it is, and an encoder sends the first. */
    public static Pdcch of(int rnti, int... more) {
        return new Pdcch(DciAddress.of(IntStream.concat(IntStream.of(rnti), IntStream.of(more)).boxed().toList()));
    }

    /**
     * For any RNTI. That leaves 8 bits of the CRC, so an answer must also agree with the LLRs better than noise would
     * in one frame of a million. An encoder sends 0xFFFF.
     */
    public static Pdcch anyRnti() {
        return new Pdcch(DciAddress.of(List.of()));
    }

    /** Reads {@code any}, or RNTIs in decimal or hex, such as {@code 0x4601,65535}. */
    public static Pdcch parse(String rntis) {
        return new Pdcch(DciAddress.parse(rntis));
    }

    /** Scrambled as in TS 38.211 7.3.2.3, by n_ID and n_RNTI from 0 to 65535. A common search space has n_RNTI = 0. */
    public Pdcch scrambled(int scramblingId, int scramblingRnti) {
        return new Pdcch(address.scrambled(scramblingId, scramblingRnti));
    }

    /** For {@link #anyRnti}: the share of noise frames that may pass. A higher one misses fewer DCIs. */
    public Pdcch withFalseAlarms(double rate) {
        return new Pdcch(address.withFalseAlarms(rate));
    }

    /** The RNTIs; none for {@link #anyRnti}. */
    public List<Integer> rntis() {
        return address.rntis();
    }

    DciAddress address() {
        return address;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Pdcch that && address.equals(that.address);
    }

    @Override
    public int hashCode() {
        return address.hashCode();
    }

    @Override
    public String toString() {
        return address.toString();
    }
}
