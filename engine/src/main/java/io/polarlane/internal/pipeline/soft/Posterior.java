package io.polarlane.internal.pipeline.soft;

import io.polarlane.internal.code.BitOps;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.simd.Odds;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The posterior probabilities of one code block. Listed codewords are weighed by the channel's own LLRs, whatever the
 * search's arithmetic. Weights are relative to the answer's.
 */
public final class Posterior {
    /** What a bit that is known to be 0 gets: the largest magnitude that {@link Odds#blend} gives. */
    public static final float CERTAIN = 69.07755f;

    /** A rival that is this far behind the unvisited mass, in nats, is lost in that mass's own uncertainty. */
    private static final double NEGLIGIBLE = 7;
    /** A rival's weight is kept within e^± this. */
    private static final double MAX_NATS = 75;
    private static final int MEETS_NEIGHBOURS = 8;
    private static final double LN_2 = Math.log(2);

    private final Framing framing;
    private final int block;
    private final SoftList list;
    private final Odds odds;
    private final BitOps bitOps;
    /** The share of random data that passes the CRC and has the right filler bit. */
    private final double passRate;
    /** Null where a precoder turns most of them away, or the list is long enough to meet those that matter. */
    private final @Nullable NearestWords neighbours;
    private final long[][] rivals;
    private final double[] weights;
    private final long[] codeword;
    private final long[] data;
    private int rivalCount;
    /** The weight of the valid codewords in the list, the answer among them, and of those outside it. */
    private double listed;
    private double unlisted;

    public Posterior(Framing framing, int block, SoftList list) {
        this.framing = framing;
        this.block = block;
        this.list = list;
        odds = list.odds();
        bitOps = list.bitOps();
        passRate = framing.passRate(block);
        neighbours = framing.mother().isPlain() && list.listSize() < MEETS_NEIGHBOURS
                ? new NearestWords(framing, bitOps)
                : null;
        rivals = new long[list.listSize()][odds.word.length];
        weights = new double[list.listSize()];
        codeword = framing.newBuffer();
        data = framing.newBuffer();
    }

    /** Weighs the list that has just decoded these LLRs of the mother code. Its answer has this rank. */
    public void weigh(float[] llrs, int offset, int rank, boolean passed) {
        if (!passed) {
            weighFailure(llrs, offset);
            return;
        }
        list.codeword(rank, odds.word);
        odds.load(llrs, offset);
        unlisted = Math.min(list.unvisited(rank) * passRate, Float.MAX_VALUE);
        double reach = Math.clamp(NEGLIGIBLE - Math.getExponent(unlisted) * LN_2, NEGLIGIBLE, MAX_NATS);
        rivalCount = list.rivals(rank, reach, rivals);
        listed = 1;
        for (int i = 0; i < rivalCount; i++) {
            weights[i] = passRate == 1 || isValid(rivals[i]) ? weight(rivals[i]) : 0;
            listed += weights[i];
        }
        if (neighbours != null && unlisted > 0) {
            unlisted = Math.clamp(unlistedNeighbours(neighbours) * passRate, unlisted, Float.MAX_VALUE);
        }
    }

    /** A list also rules out neighbours that are no codewords. What that leaves is fitted as 1/L² of the weight. */
    private double unlistedNeighbours(NearestWords all) {
        double weight = all.weight(odds);
        for (int i = 0; i < rivalCount; i++) {
            float share = all.shareOf(odds.word, rivals[i]);
            if (share > 0) {
                weight -= share * weight(rivals[i]);
            }
        }
        return weight / ((double) list.listSize() * list.listSize());
    }

    /** Where no codeword of the list is valid, only the channel speaks. */
    private void weighFailure(float[] llrs, int offset) {
        Arrays.fill(odds.word, 0);
        odds.load(llrs, offset);
        rivalCount = 0;
        listed = 0;
        unlisted = 1;
    }

    /** The probability that the answer is the codeword sent. */
    public double confidence() {
        return listed == 0 ? 0 : 1 / (listed + unlisted);
    }

    /** Writes the posterior LLRs of the block's sent bits. */
    public void softLlrs(RateMatching matching, float[] llrs, int offset) {
        double share = 1 / (listed + unlisted);
        float[] dissent = odds.dissent;
        Arrays.fill(dissent, 0);
        for (int i = 0; i < rivalCount; i++) {
            float probability = (float) (weights[i] * share);
            for (int word = 0; word < odds.word.length && probability > 0; word++) {
                for (long rest = rivals[i][word] ^ odds.word[word]; rest != 0; rest &= rest - 1) {
                    dissent[Long.SIZE * word + Long.numberOfTrailingZeros(rest)] += probability;
                }
            }
        }
        odds.blend((float) (listed * share), (float) (unlisted * share));
        matching.send(odds.posterior, llrs, offset);
    }

    private boolean isValid(long[] rival) {
        System.arraycopy(rival, 0, codeword, 0, codeword.length);
        return framing.extract(codeword, block, data, bitOps);
    }

    private double weight(long[] rival) {
        double behind = 0;
        for (int word = 0; word < rival.length; word++) {
            for (long rest = rival[word] ^ odds.word[word]; rest != 0; rest &= rest - 1) {
                behind += odds.support[Long.SIZE * word + Long.numberOfTrailingZeros(rest)];
            }
        }
        // Two words that each contradict an infinite LLR are as good as each other.
        return Double.isNaN(behind) ? 1 : Math.exp(Math.clamp(-behind, -MAX_NATS, MAX_NATS));
    }
}
