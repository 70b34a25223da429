package io.polarlane.internal.decoder.sequential;

import static io.polarlane.internal.simd.MinSum.g;

import io.polarlane.internal.pipeline.stage.TreeDecoder;

/**
 * Piecewise-linear box-plus on 32-bit integers. Plain min-sum will not do here: it inflates the LLRs that the metric
 * weighs against a fixed bias and threshold, and then {@code pstack} loses half as many frames again.
 */
final class FixedPointTree extends LlrTree {
    private static final int STEPS_PER_NAT = 32;
    /** Where the two lines that stand in for ln cosh(x/2) meet: 2.5 nats. */
    private static final int KNEE = 5 * STEPS_PER_NAT / 2;
    private static final int INFINITY_BITS = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);
    /** The likelier branch's φ for each |λ| below 16 nats, past which it is 1 to seven digits. */
    private static final double[] LIKELIER_METRIC = new double[16 * STEPS_PER_NAT];

    static {
        for (int i = 0; i < LIKELIER_METRIC.length; i++) {
            LIKELIER_METRIC[i] = 1 - BITS_PER_NAT * StrictMath.log1p(StrictMath.exp((double) -i / STEPS_PER_NAT));
        }
    }

    private final int[] nodes;

    FixedPointTree(int length) {
        super(length);
        nodes = new int[2 * length];
    }

    @Override
    void load(float[] llrs, int offset, double scale) {
        // Twice the sum of all N values still fits an int, so neither f nor g needs saturation.
        int ceiling = Integer.MAX_VALUE / (2 * length);
        double steps = scale * STEPS_PER_NAT;
        for (int i = 0; i < length; i++) {
            float llr = llrs[offset + i];
            if ((Float.floatToRawIntBits(llr) & Integer.MAX_VALUE) > INFINITY_BITS) {
                throw TreeDecoder.notANumber(i);
            }
            nodes[length + i] = Math.max(-ceiling, Math.min(ceiling, (int) (llr * steps)));
        }
    }

    /** Seven nodes in eight have at most four values. A loop would cost more than their work, so they have none. */
    @Override
    double descend(int position, int largest) {
        int[] v = nodes;
        long word = decisions[position >>> 6];
        if (largest >= 4) {
            descendToFour(position, largest, (int) (word >>> (position & -8)));
        }
        if (largest >= 2) {
            if ((position & 2) == 0) {
                v[2] = f(v[4], v[6]);
                v[3] = f(v[5], v[7]);
            } else {
                int u = (int) (word >>> (position & -4));
                v[2] = g(v[4], v[6], u ^ (u >>> 1));
                v[3] = g(v[5], v[7], u >>> 1);
            }
        }
        int leaf = (position & 1) == 0 ? f(v[2], v[3]) : g(v[2], v[3], (int) (word >>> (position - 1)));
        return leaf * (1.0 / STEPS_PER_NAT);
    }

    /** {@code u} starts with the decisions of the node of size 8 above the position. */
    private void descendToFour(int position, int largest, int u) {
        for (int size = largest; size > 4; size /= 2) {
            if ((position & size) == 0) {
                leftChild(size);
            } else {
                rightChild(size, partialSums(position, size));
            }
        }
        int[] v = nodes;
        if ((position & 4) == 0) {
            v[4] = f(v[8], v[12]);
            v[5] = f(v[9], v[13]);
            v[6] = f(v[10], v[14]);
            v[7] = f(v[11], v[15]);
        } else {
            int pairs = u ^ ((u >>> 1) & 0b0101);
            v[4] = g(v[8], v[12], pairs ^ (pairs >>> 2));
            v[5] = g(v[9], v[13], (pairs >>> 1) ^ (pairs >>> 3));
            v[6] = g(v[10], v[14], pairs >>> 2);
            v[7] = g(v[11], v[15], pairs >>> 3);
        }
    }

    private void leftChild(int size) {
        int[] v = nodes;
        for (int j = size; j < 2 * size; j++) {
            v[j] = f(v[j + size], v[j + 2 * size]);
        }
    }

    private void rightChild(int size, long[] sums) {
        int[] v = nodes;
        for (int j = 0; j < size; j++) {
            v[size + j] = g(v[2 * size + j], v[3 * size + j], (int) (sums[j >>> 6] >>> j));
        }
    }

    /** Box-plus is h(a + b) − h(a − b) with h(x) = ln cosh(x/2). Here h has slope 1/4 up to the knee, and then 1/2. */
    private static int f(int a, int b) {
        int sum = Math.abs(a + b);
        int difference = Math.abs(a - b);
        return (sum - difference + Math.max(sum, KNEE) - Math.max(difference, KNEE)) / 4;
    }

    /** Free of branches: whether a frozen bit agrees with its LLR cannot be predicted. */
    @Override
    double bitMetric(double llr, int u) {
        int steps = (int) (llr * STEPS_PER_NAT);
        int disagreement = Math.min((steps ^ -u) + u, 0);
        return LIKELIER_METRIC[Math.min(Math.abs(steps), LIKELIER_METRIC.length - 1)]
                + disagreement * (BITS_PER_NAT / STEPS_PER_NAT);
    }
}
