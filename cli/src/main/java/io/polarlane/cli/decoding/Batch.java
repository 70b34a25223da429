package io.polarlane.cli.decoding;

import io.polarlane.Code;
import io.polarlane.Decoder;
import java.util.ArrayList;
import java.util.List;

/** Consecutive frames and their results. It is reused, and one thread holds it at a time. */
final class Batch {
    final float[][] llrs;
    final byte[][] payloads;
    final boolean[] passed;
    final double[] metrics;
    /** Each frame's final list, where that was asked for. */
    final List<List<Decoder.Candidate>> lists = new ArrayList<>();
    int count;

    Batch(Code code, int capacity) {
        llrs = new float[capacity][code.length()];
        payloads = new byte[capacity][code.payloadLength()];
        passed = new boolean[capacity];
        metrics = new double[capacity];
    }

    /** Takes {@code frame} without copying it, and gives a free array in exchange. */
    float[] exchange(float[] frame) {
        float[] free = llrs[count];
        llrs[count++] = frame;
        return free;
    }

    void decode(Decoder decoder, boolean withMetrics, boolean withLists) {
        lists.clear();
        for (int i = 0; i < count; i++) {
            if (withLists) {
                decodeList(decoder, i);
            } else {
                passed[i] = decoder.decode(llrs[i], payloads[i]);
                metrics[i] = withMetrics ? decoder.metric() : 0;
            }
        }
    }

    private void decodeList(Decoder decoder, int i) {
        List<Decoder.Candidate> list = decoder.decodeList(llrs[i]);
        lists.add(list);
        Decoder.Candidate answer = list.stream().filter(Decoder.Candidate::passed).findFirst()
                .orElse(list.isEmpty() ? null : list.getFirst());
        payloads[i] = answer == null ? new byte[payloads[i].length] : answer.payload();
        passed[i] = answer != null && answer.passed();
        metrics[i] = answer == null ? Double.POSITIVE_INFINITY : answer.metric();
    }
}
