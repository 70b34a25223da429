package io.polarlane.internal.pipeline.soft;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.stage.Voucher;
import io.polarlane.internal.simd.Coarseness;
import io.polarlane.internal.simd.MinSum;
import io.polarlane.internal.simd.Odds;

/**
 * Vouches for a word of a plain code if all other words together are within the {@link Tolerance}. It weighs them as a
 * list of one would that had found the word, which is close enough only with a CRC to turn most of them away. A list
 * of L is taken to leave 1/L of that weight unseen.
 */
public final class PathVoucher implements Voucher {
    private static final float STEPS_PER_NAT = 16;
    /** Where the neighbours are this far within the tolerance, the other words are not weighed. */
    private static final int CLEAR = 5;
    /** Such a CRC detects most errors. The wider budget of the undetected ones then binds, and allows √L times more. */
    private static final int DETECTING_BITS = 10;

    private final SoftList single;
    private final Odds odds;
    private final NearestWords neighbours;
    private final Tolerance tolerance;
    private final int listSize;
    private final double unseen;
    private final Coarseness coarseness;
    private final float[] scaled;

    /** For the answers of a list of this size. {@code single} is a list of one, which need not decode. */
    public PathVoucher(Framing code, SoftList single, int listSize, Tolerance tolerance, double coarseNats) {
        this.single = single;
        this.listSize = listSize;
        unseen = 1 / (listSize * (code.usefulCheckBits() < DETECTING_BITS ? 1 : Math.sqrt(listSize)));
        odds = single.odds();
        neighbours = new NearestWords(code, single.bitOps());
        this.tolerance = tolerance;
        float[] support = odds.support;
        scaled = new float[support.length];
        coarseness = new Coarseness(
                (_, position) -> Math.round(Math.min(Math.abs(support[position]) * STEPS_PER_NAT, MinSum.MAX)),
                support.length, coarseNats);
    }

    /** SC has a screen of its own. */
    @Override
    public boolean isAlwaysNeeded() {
        return listSize > 1;
    }

    @Override
    public boolean vouchesFor(long[] codeword, float[] llrs, int offset) {
        System.arraycopy(codeword, 0, odds.word, 0, odds.word.length);
        odds.load(llrs, offset);
        boolean isCoarse = coarseness.test(0);
        // Coarse LLRs tell neither their scale nor the channel, so they get the most careful value of both.
        if (isCoarse) {
            float scale = (float) (1 / coarseness.widening(STEPS_PER_NAT));
            for (int i = 0; i < scaled.length; i++) {
                scaled[i] = llrs[offset + i] * scale;
            }
            odds.load(scaled, 0);
        }
        double near = neighbours.weight(odds) * unseen;
        if (!isCoarse && tolerance.alwaysAllows(CLEAR * near)) {
            return true;
        }
        double weight = Math.max(near, single.unvisited(0) * unseen);
        return isCoarse ? tolerance.alwaysAllows(weight) : tolerance.allows(weight, odds.support);
    }
}
