package io.polarlane;

import io.polarlane.internal.nr.search.Candidates;
import io.polarlane.internal.nr.search.CceMapping;
import java.util.stream.IntStream;

/**
 * A control resource set, as in section 7.3.2.2 of TS 38.211. It is an immutable value.
 *
 * <p>A slot's LLRs are the CORESET as it was received: symbol by symbol, with the resource blocks rising. Each block
 * has 18, for the nine subcarriers that hold no DM-RS.
 *
 * {@snippet :
 * Coreset zero = Coreset.of(48, 1).interleaved(6, 2, cellId);
 * }
 */
public final class Coreset {
    private final CceMapping mapping;

    Coreset(CceMapping mapping) {
        this.mapping = mapping;
    }

    /** One without interleaving, of 6 to 270 resource blocks in steps of 6, and of 1 to 3 symbols. */
    public static Coreset of(int resourceBlocks, int symbols) {
        return new Coreset(CceMapping.of(resourceBlocks, symbols));
    }

    /** One symbol without interleaving, so that the 108 LLRs of each of 1 to 135 CCEs follow in turn. */
    public static Coreset ofCces(int cces) {
        return new Coreset(CceMapping.inTurn(cces));
    }

    /**
     * The same resources with the interleaved mapping.
     *
     * @param bundle the REGs of a bundle: 6, or else 2 for one or two symbols and 3 for three
     * @param interleaverSize 2, 3 or 6; it must divide the number of bundles
     * @param shift {@code shiftIndex}, or the cell's identity where that is not configured
     */
    public Coreset interleaved(int bundle, int interleaverSize, int shift) {
        return new Coreset(mapping.interleaved(bundle, interleaverSize, shift));
    }

    /** How many CCEs it has. */
    public int cces() {
        return mapping.cces();
    }

    /** The LLRs of a slot: 108 for each CCE. */
    public int length() {
        return cces() * Candidates.CCE_BITS;
    }

    /** For each bit of the candidate that has this first CCE and this aggregation level, its index in a slot. */
    public int[] positions(int cce, int level) {
        return IntStream.of(mapping.regs(cce, level))
                .flatMap(reg -> IntStream.range(reg * CceMapping.REG_BITS, (reg + 1) * CceMapping.REG_BITS)).toArray();
    }

    CceMapping mapping() {
        return mapping;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Coreset that && mapping.equals(that.mapping);
    }

    @Override
    public int hashCode() {
        return mapping.hashCode();
    }

    @Override
    public String toString() {
        return mapping.toString();
    }
}
