package io.polarlane.internal.nr;

import io.polarlane.internal.pipeline.soft.SoftList;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import io.polarlane.internal.simd.Odds;
import java.util.Arrays;
import java.util.List;

/**
 * Maximum-likelihood decoding of a {@link SmallBlock}: a Hadamard transform correlates the frame with every codeword.
 * The first six payload bits choose a row, and the others a column, so that the inner loops run along rows.
 */
public final class SmallBlockDecoder implements SoftList {
    private static final int ROW_BITS = 6;
    private static final double CERTAIN_NATS = 100;

    private final int[] generator;
    private final int rowBits;
    /** For each position, the row that its LLR is added to, and its ±1 in each column. */
    private final int[] rowOf = new int[SmallBlock.LENGTH];
    private final double[][] signs;
    private final double[][] correlations;
    private final Odds odds = new Odds(SmallBlock.LENGTH);
    private int best;
    private double magnitudes;

    public SmallBlockDecoder(int payloadLength) {
        generator = SmallBlock.generator(payloadLength);
        rowBits = Math.min(payloadLength, ROW_BITS);
        correlations = new double[1 << rowBits][1 << (payloadLength - rowBits)];
        signs = new double[SmallBlock.LENGTH][correlations[0].length];
        for (int i = 0; i < SmallBlock.LENGTH; i++) {
            for (int bit = 0; bit < rowBits; bit++) {
                rowOf[i] |= ((generator[bit] >>> i) & 1) << bit;
            }
            for (int column = 0; column < signs[i].length; column++) {
                signs[i][column] = 1 - 2 * ((SmallBlock.codeword(generator, column << rowBits) >>> i) & 1);
            }
        }
    }

    @Override
    public int decode(float[] llrs, int offset) {
        load(llrs, offset);
        for (int step = 1; step < correlations.length; step *= 2) {
            for (int row = 0; row < correlations.length; row = (row + step + 1) & ~step) {
                butterfly(correlations[row], correlations[row + step]);
            }
        }
        double highest = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < correlations.length; row++) {
            double[] values = correlations[row];
            for (int column = 0; column < values.length; column++) {
                if (values[column] > highest) {
                    highest = values[column];
                    best = column << rowBits | row;
                }
            }
        }
        return 1;
    }

    private void load(float[] llrs, int offset) {
        // An infinite LLR must outweigh all the finite ones together, and no more, or it would round them away.
        double certain = CERTAIN_NATS;
        for (int i = 0; i < SmallBlock.LENGTH; i++) {
            if (Float.isNaN(llrs[offset + i])) {
                throw TreeDecoder.notANumber(i);
            }
            certain += Float.isFinite(llrs[offset + i]) ? 2.0 * Math.abs(llrs[offset + i]) : 0;
        }
        for (double[] row : correlations) {
            Arrays.fill(row, 0);
        }
        magnitudes = 0;
        for (int i = 0; i < SmallBlock.LENGTH; i++) {
            float given = llrs[offset + i];
            double llr = Float.isFinite(given) ? given : Math.copySign(certain, given);
            double[] row = correlations[rowOf[i]];
            double[] sign = signs[i];
            for (int column = 0; column < row.length; column++) {
                row[column] += llr * sign[column];
            }
            magnitudes += Math.abs(llr);
        }
    }

    private static void butterfly(double[] sums, double[] differences) {
        for (int i = 0; i < sums.length; i++) {
            double first = sums[i];
            double second = differences[i];
            sums[i] = first + second;
            differences[i] = first - second;
        }
    }

    @Override
    public void codeword(int rank, long[] words) {
        words[0] = Integer.toUnsignedLong(SmallBlock.codeword(generator, best));
    }

    @Override
    public double penalty(int rank) {
        return penaltyOf(best);
    }

    private double penaltyOf(int payload) {
        return Math.max(0, magnitudes - correlations[payload & (correlations.length - 1)][payload >>> rowBits]) / 2;
    }

    @Override
    public List<Counter> counters() {
        return List.of();
    }

    @Override
    public int listSize() {
        return 1 << generator.length;
    }

    @Override
    public Odds odds() {
        return odds;
    }

    @Override
    public double unvisited(int rank) {
        return 0;
    }

    @Override
    public int rivals(int rank, double nats, long[][] codewords) {
        double reach = penaltyOf(best) + nats;
        int count = 0;
        for (int payload = 0; payload < listSize(); payload++) {
            if (payload != best && penaltyOf(payload) <= reach) {
                codewords[count++][0] = Integer.toUnsignedLong(SmallBlock.codeword(generator, payload));
            }
        }
        return count;
    }
}
