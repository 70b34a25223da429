package io.polarlane.internal.nr.search;

import java.util.stream.IntStream;

/** An aligned run of 2^level CCEs: where its LLRs lie, and how it stands in the slot that is being searched. */
final class Place {
    final int level;
    final int first;
    final int cces;
    /** Rising, which is the order of its bits. */
    final int[] regs;
    boolean isCandidate;
    /** Of a dimension, with repeated bits combined. */
    double energy;
    /** How far that stands out; −∞ once the place is dealt with. */
    double priority;
    /** The state of the floor at which it last had no hope. */
    int hopelessAt;

    /** Where in {@code regs} each run of neighbours starts, and then the end. */
    private final int[] runs;

    Place(CceMapping mapping, int level, int index) {
        this.level = level;
        first = index << level;
        cces = 1 << level;
        int[] own = mapping.regs(first, cces);
        regs = own;
        runs = IntStream.rangeClosed(0, own.length).filter(i -> i == 0 || i == own.length || own[i] != own[i - 1] + 1)
                .toArray();
    }

    /** The bits that it holds. */
    int length() {
        return cces * Candidates.CCE_BITS;
    }

    /** Copies its LLRs from the slot that starts at {@code offset}, in the order in which they were sent. */
    void gather(float[] slot, int offset, float[] llrs) {
        for (int run = 1; run < runs.length; run++) {
            int from = runs[run - 1];
            System.arraycopy(slot, offset + regs[from] * CceMapping.REG_BITS, llrs, from * CceMapping.REG_BITS,
                    (runs[run] - from) * CceMapping.REG_BITS);
        }
    }
}
