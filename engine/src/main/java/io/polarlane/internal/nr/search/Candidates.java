package io.polarlane.internal.nr.search;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The PDCCH candidates of a search space: TS 38.213, section 10.1.
 *
 * @param counts for each level, how many there are
 * @param coresetId p; it counts only with an RNTI
 * @param rnti that of a UE-specific space; 0 for a common one, whose candidates stay in place
 */
public record Candidates(CceMapping mapping, List<Integer> counts, int coresetId, int rnti) {
    /** The aggregation levels are 2^0 to 2^4 CCEs. */
    public static final int LEVELS = 5;
    public static final int CCE_BITS = 108;
    /** At 960 kHz. */
    public static final int MAX_SLOTS = 640;

    /** 270 resource blocks in three symbols. */
    private static final int MAX_CCES = 135;
    private static final int MAX_CORESET_ID = 15;
    private static final int MAX_RNTI = 0xFFFF;
    private static final int[] MULTIPLIERS = {39827, 39829, 39839};
    private static final int MODULUS = 65537;

    public Candidates {
        require("the CORESET identity " + coresetId, coresetId, 0, MAX_CORESET_ID);
        if (counts.size() != LEVELS || counts.stream().allMatch(count -> count == 0)) {
            throw new IllegalArgumentException("a search space needs five numbers of candidates, for the levels 1, 2,"
                    + " 4, 8 and 16, and one above 0; give them as in 0,0,4,2,1");
        }
        for (int level = 0; level < LEVELS; level++) {
            require("the number " + counts.get(level) + " of candidates at level " + (1 << level), counts.get(level), 0,
                    MAX_CCES);
        }
        counts = List.copyOf(counts);
    }

    public static Candidates all(CceMapping mapping) {
        return new Candidates(
                mapping, IntStream.range(0, LEVELS).mapToObj(level -> mapping.cces() >> level).toList(), 0, 0);
    }

    public int cces() {
        return mapping.cces();
    }

    public Candidates ofUe(int coreset, int ue) {
        require("the RNTI " + ue + " of a UE-specific search space", ue, 1, MAX_RNTI);
        return new Candidates(mapping, counts, coreset, ue);
    }

    /** Y for each slot of a frame. */
    int[] hashes() {
        int[] hashes = new int[MAX_SLOTS];
        long y = rnti;
        for (int slot = 0; slot < MAX_SLOTS; slot++) {
            y = y * MULTIPLIERS[coresetId % MULTIPLIERS.length] % MODULUS;
            hashes[slot] = (int) y;
        }
        return hashes;
    }

    /** The first CCEs of a slot's candidates of this many CCEs, rising. */
    public int[] firstCces(int aggregationLevel, int slot) {
        requireLevel(aggregationLevel);
        requireSlot(slot);
        int level = Integer.numberOfTrailingZeros(aggregationLevel);
        int hash = hashes()[slot];
        return IntStream.range(0, count(level)).map(m -> firstCce(level, m, hash)).sorted().distinct().toArray();
    }

    /** A level that the CORESET is too small for has none. */
    int count(int level) {
        return cces() >> level == 0 ? 0 : counts.get(level);
    }

    int firstCce(int level, int candidate, int hash) {
        return (hash + candidate * cces() / (count(level) << level)) % (cces() >> level) << level;
    }

    static void requireCces(int cces) {
        require("a CORESET of " + cces + " CCEs", cces, 1, MAX_CCES);
    }

    static void requireLevel(int cces) {
        if (Integer.bitCount(cces) != 1 || cces >>> LEVELS != 0) {
            throw new IllegalArgumentException("there is no aggregation level " + cces + "; use 1, 2, 4, 8 or 16");
        }
    }

    static void requireSlot(int slot) {
        if (slot < 0 || slot >= MAX_SLOTS) {
            require("the slot number " + slot, slot, 0, MAX_SLOTS - 1);
        }
    }

    private static void require(String what, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(what + " is out of range; use " + min + " to " + max);
        }
    }
}
