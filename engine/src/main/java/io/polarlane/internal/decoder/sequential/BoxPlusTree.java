package io.polarlane.internal.decoder.sequential;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.decoder.exact.Llr;

/** The paper's arithmetic. */
final class BoxPlusTree extends LlrTree {
    private final double[] channel;
    private final double[] nodes;

    BoxPlusTree(int length) {
        super(length);
        channel = new double[length];
        nodes = new double[2 * length];
    }

    @Override
    void load(float[] llrs, int offset, double scale) {
        Llr.widen(llrs, offset, channel);
        for (int i = 0; i < length; i++) {
            nodes[length + i] = channel[i] * scale;
        }
    }

    @Override
    double descend(int position, int largest) {
        for (int size = largest; size >= 1; size /= 2) {
            if ((position & size) == 0) {
                for (int j = 0; j < size; j++) {
                    nodes[size + j] = Llr.f(nodes[2 * size + j], nodes[3 * size + j]);
                }
            } else {
                long[] sums = partialSums(position, size);
                for (int j = 0; j < size; j++) {
                    nodes[size + j] = Llr.g(nodes[2 * size + j], nodes[3 * size + j], Bits.get(sums, j));
                }
            }
        }
        return nodes[1];
    }

    @Override
    double bitMetric(double llr, int u) {
        return Llr.bitMetric(llr, u);
    }
}
