package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.Evidence;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.pipeline.stage.TreeDecoder;

/**
 * Stands in for a CRC that has few bits left. An answer needs {@link Evidence} against noise, and confidence against
 * the other paths at the LLR scale that the evidence fitted, since nothing checks its identity. For one thread.
 */
final class IdentityVetting implements Vetting {
    private static final double MIN_CONFIDENCE = 0.9;
    /** An answer that the best path beats by more is a chance neighbour of a word that was meant for another code. */
    private static final double MAX_NATS_BEHIND = 10;

    private final Framing framing;
    private final double needed;
    private final Evidence evidence = new Evidence();
    private final long[] codeword;
    private final long[] data;
    private final byte[] bits;

    IdentityVetting(Framing framing, double needed) {
        this.framing = framing;
        this.needed = needed;
        codeword = framing.newBuffer();
        data = framing.newBuffer();
        bits = new byte[framing.length()];
    }

    @Override
    public boolean believes(TreeDecoder tree, int rank, int paths, float[] llrs, int offset) {
        tree.codeword(rank, codeword);
        framing.matching().send(codeword, bits, 0);
        if (evidence.nats(llrs, offset, bits, bits.length) < needed) {
            return false;
        }
        double own = tree.penalty(rank);
        double weights = 1;
        for (int other = 0; other < paths; other++) {
            double behind = other == rank ? 0 : evidence.scale() * (tree.penalty(other) - own);
            if (behind < -MAX_NATS_BEHIND) {
                return false;
            }
            if (behind > MAX_NATS_BEHIND) {
                break;
            }
            tree.codeword(other, codeword);
            weights += other != rank && framing.extract(codeword, 0, data, tree.bitOps()) ? Math.exp(-behind) : 0;
        }
        return weights * MIN_CONFIDENCE <= 1;
    }
}
