package io.polarlane;

import io.polarlane.internal.nr.search.Candidates;
import java.util.stream.IntStream;

/** The places in a CORESET at which a {@link BlindSearch} looks: section 10.1 of TS 38.213. An immutable value. */
public final class SearchSpace {
    private final Candidates candidates;

    private SearchSpace(Candidates candidates) {
        this.candidates = candidates;
    }

    /** Every aligned run of 1, 2, 4, 8 and 16 CCEs. */
    public static SearchSpace all(Coreset coreset) {
        return new SearchSpace(Candidates.all(coreset.mapping()));
    }

    /** The same in {@link Coreset#ofCces}. */
    public static SearchSpace all(int cces) {
        return all(Coreset.ofCces(cces));
    }

    /** A common search space, with these five numbers of candidates for the levels 1, 2, 4, 8 and 16. */
    public static SearchSpace common(Coreset coreset, int... candidates) {
        return new SearchSpace(new Candidates(coreset.mapping(), IntStream.of(candidates).boxed().toList(), 0, 0));
    }

    /** The same in {@link Coreset#ofCces}. */
    public static SearchSpace common(int cces, int... candidates) {
        return common(Coreset.ofCces(cces), candidates);
    }

    /** The same numbers of candidates in the space of one UE, where they move from slot to slot. */
    public SearchSpace ueSpecific(int coresetId, int rnti) {
        return new SearchSpace(candidates.ofUe(coresetId, rnti));
    }

    /** The CORESET that it lies in. */
    public Coreset coreset() {
        return new Coreset(candidates.mapping());
    }

    /** The size of the CORESET. */
    public int cces() {
        return candidates.cces();
    }

    /** The LLRs of a slot: 108 for each CCE. */
    public int length() {
        return cces() * Candidates.CCE_BITS;
    }

    /** The first CCE of each candidate of a level, in rising order, in the slot of this number within its frame. */
    public int[] firstCces(int level, int slot) {
        return candidates.firstCces(level, slot);
    }

    Candidates candidates() {
        return candidates;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof SearchSpace that && candidates.equals(that.candidates);
    }

    @Override
    public int hashCode() {
        return candidates.hashCode();
    }

    @Override
    public String toString() {
        return coreset() + ", candidates " + candidates.counts() + (candidates.rnti() == 0 ? ""
                : " of RNTI " + candidates.rnti() + " in CORESET " + candidates.coresetId());
    }
}
