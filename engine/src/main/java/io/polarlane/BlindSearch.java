package io.polarlane;

import io.polarlane.internal.code.Sizes;
import io.polarlane.internal.nr.search.SlotSearch;
import java.util.Arrays;

/**
 * Finds the DCIs in slots of one CORESET, each once and at its true level. The LLRs may have any scale. It owns its
 * buffers, so it belongs to one thread, and a search allocates nothing.
 *
 * {@snippet :
 * SearchSpace space = SearchSpace.all(Coreset.of(96, 2).interleaved(6, 2, 500));
 * BlindSearch search = BlindSearch.of(space, Pdcch.of(0x4601).scrambled(500, 0), 39, 57);
 * for (int i = 0, found = search.search(llrs, frame, 0); i < found; i++) {
 *     handle(search.rnti(i), search.payload(i));
 * }
 * }
 */
public final class BlindSearch {
    private final SlotSearch slots;

    private BlindSearch(SearchSpace space, Pdcch pdcch, int[] sizes, DecoderOptions list, boolean everyCandidate) {
        DecoderOptions sc = DecoderOptions.parse("sc").withBackend(list.backend());
        slots = new SlotSearch(space.candidates(), pdcch.address(), sizes, code -> sc.resolve(code).build(code, true),
                code -> list.resolve(code).build(code, true), everyCandidate);
    }

    /** A search for DCIs of these sizes, with {@code scl:L=8} for the candidates that SC does not settle. */
    public static BlindSearch of(SearchSpace space, Pdcch pdcch, int... sizes) {
        return of(space, pdcch, DecoderOptions.scl(8), sizes);
    }

    /** The same with another decoder. One that prunes needs true LLRs. */
    public static BlindSearch of(SearchSpace space, Pdcch pdcch, DecoderOptions decoder, int... sizes) {
        return new BlindSearch(space, pdcch, sizes, decoder, false);
    }

    /** A search that runs the decoder on every candidate, however weak. It is several times slower. */
    public static BlindSearch exhaustive(SearchSpace space, Pdcch pdcch, DecoderOptions decoder, int... sizes) {
        return new BlindSearch(space, pdcch, sizes, decoder, true);
    }

    /**
     * Searches one slot, and returns how many DCIs it has. They are counted from 0, in the order of their CCEs.
     *
     * @param llrs whole slots, each laid out as the {@link Coreset} says
     * @param frame which of them
     * @param slot its number within the radio frame; only a UE-specific search space depends on it
     */
    public int search(Llrs llrs, long frame, int slot) {
        long available = Sizes.frames(llrs.size(), slots.length());
        if (frame < 0 || frame >= available) {
            throw new IllegalArgumentException(
                    "the LLRs hold " + available + " frames, so frame " + frame + " is not there; count from 0");
        }
        slots.search(llrs.source(), frame, slot);
        return slots.finds().count();
    }

    /** A DCI's first CCE. */
    public int cce(int dci) {
        return slots.finds().get(dci).cce;
    }

    /** Its aggregation level: 1, 2, 4, 8 or 16. */
    public int level(int dci) {
        return slots.finds().get(dci).cces;
    }

    /** Its payload bits, K. */
    public int size(int dci) {
        return slots.finds().get(dci).size;
    }

    /** The RNTI that masks its CRC. */
    public int rnti(int dci) {
        return slots.finds().get(dci).rnti;
    }

    /** Its payload, one bit to a byte, in a new array. */
    public byte[] payload(int dci) {
        return Arrays.copyOf(slots.finds().get(dci).payload, size(dci));
    }

    /** Writes its payload to the start of {@code bits}. */
    public void payload(int dci, byte[] bits) {
        Sizes.require("payload", Math.min(bits.length, size(dci)), "K", size(dci));
        System.arraycopy(slots.finds().get(dci).payload, 0, bits, 0, size(dci));
    }

    /** How many decodings by the list the last slot took. */
    public int lists() {
        return slots.lists();
    }
}
