package io.polarlane.internal.nr.search;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a CORESET's CCEs lie: TS 38.211, section 7.3.2.2. A slot holds its REGs symbol by symbol, with the resource
 * blocks rising, and here they are numbered in that order.
 *
 * @param bundle L, the REGs of a bundle
 * @param rows R, the size of the interleaver; 1 without interleaving
 */
public record CceMapping(int resourceBlocks, int symbols, int bundle, int rows, int shift) {
    /** Nine QPSK symbols: the other three subcarriers hold the DM-RS. */
    public static final int REG_BITS = 18;

    private static final int CCE_REGS = 6;
    private static final int MAX_RESOURCE_BLOCKS = 270;
    private static final int MAX_SYMBOLS = 3;
    /** shiftIndex ends at 274, but without it the shift is the cell's identity. */
    private static final int MAX_SHIFT = 1007;

    /** Without interleaving. */
    public static CceMapping of(int resourceBlocks, int symbols) {
        require(resourceBlocks > 0 && resourceBlocks <= MAX_RESOURCE_BLOCKS && resourceBlocks % CCE_REGS == 0,
                "a CORESET of " + resourceBlocks + " resource blocks",
                "it is made of groups of 6; use a multiple of 6 from 6 to " + MAX_RESOURCE_BLOCKS);
        require(symbols > 0 && symbols <= MAX_SYMBOLS, "a CORESET of " + symbols + " symbols", "use 1, 2 or 3");
        return new CceMapping(resourceBlocks, symbols, CCE_REGS, 1, 0);
    }

    /** One CCE after another, for as many as any CORESET can have. */
    public static CceMapping inTurn(int cces) {
        Candidates.requireCces(cces);
        return new CceMapping(CCE_REGS * cces, 1, CCE_REGS, 1, 0);
    }

    public CceMapping interleaved(int bundleSize, int interleaverSize, int shiftIndex) {
        int small = Math.max(symbols, 2);
        require(bundleSize == small || bundleSize == CCE_REGS, "a bundle of " + bundleSize + " REGs",
                "in a CORESET of " + duration() + ", use " + small + " or 6");
        require(List.of(2, 3, 6).contains(interleaverSize), "an interleaver size of " + interleaverSize,
                "use 2, 3 or 6");
        int regs = resourceBlocks * symbols;
        require(regs % (bundleSize * interleaverSize) == 0, "this interleaving", "the CORESET's " + regs
                + " REGs must be a multiple of the bundle size times the interleaver size, " + bundleSize + " * "
                + interleaverSize + "; change one of the three");
        require(shiftIndex >= 0 && shiftIndex <= MAX_SHIFT, "a shift of " + shiftIndex,
                "use shiftIndex, 0 to 274, or else the cell's identity, 0 to " + MAX_SHIFT);
        return new CceMapping(resourceBlocks, symbols, bundleSize, interleaverSize, shiftIndex);
    }

    public int cces() {
        return resourceBlocks * symbols / CCE_REGS;
    }

    /** The REGs of a candidate in the order of its bits, which fill all of them by frequency first (7.3.2.5). */
    public int[] regs(int firstCce, int level) {
        Candidates.requireLevel(level);
        if (level > cces()) {
            throw new IllegalArgumentException("a candidate of level " + level + " does not fit " + cces()
                    + " CCEs; use a lower level or a larger CORESET");
        }
        if (firstCce < 0 || firstCce % level != 0 || firstCce > cces() - level) {
            throw new IllegalArgumentException("no candidate of level " + level + " starts at CCE " + firstCce
                    + "; use a multiple of " + level + " from 0 to " + (cces() / level - 1) * level);
        }
        // The standard numbers REGs by time first.
        return IntStream.range(firstCce * CCE_REGS, (firstCce + level) * CCE_REGS)
                .map(i -> interleave(i / bundle) * bundle + i % bundle)
                .map(reg -> reg % symbols * resourceBlocks + reg / symbols).sorted().toArray();
    }

    /** The standard's f(x). */
    private int interleave(int x) {
        int bundles = resourceBlocks * symbols / bundle;
        return (x % rows * (bundles / rows) + x / rows + shift) % bundles;
    }

    private String duration() {
        return symbols + (symbols == 1 ? " symbol" : " symbols");
    }

    @Override
    public String toString() {
        return cces() + " CCEs" + (symbols == 1 && rows == 1 ? "" : " in " + resourceBlocks + " RBs and " + duration())
                + (rows == 1 ? "" : ", bundles of " + bundle + ", interleaver size " + rows + ", shift " + shift);
    }

    private static void require(boolean allowed, String what, String rule) {
        if (!allowed) {
            throw new IllegalArgumentException("TS 38.211 7.3.2.2 does not allow " + what + "; " + rule);
        }
    }
}
