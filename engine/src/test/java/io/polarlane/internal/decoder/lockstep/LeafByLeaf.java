package io.polarlane.internal.decoder.lockstep;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Min-sum list decoding with no shortcut at all, on whole numbers of steps. */
final class LeafByLeaf {
    private record Path(long[] u, int metric, int register) {}

    private LeafByLeaf() {}

    /** The final list, best first; empty if a tie had a say, since shortcuts may break ties another way. */
    static Optional<List<List<Long>>> decode(Case test, int[] channel) {
        return decode(test, channel, DoubleStream.generate(test::mt).limit(channel.length).toArray());
    }

    /** The same with an {@code mt} for each position. */
    static Optional<List<List<Long>>> decode(Case test, int[] channel, double[] mts) {
        MotherCode code = test.code();
        List<Path> list = new ArrayList<>(List.of(new Path(new long[Bits.words(code.length())], 0, 0)));
        for (int i = 0; i < code.length(); i++) {
            List<Path> next = new ArrayList<>();
            double cut = Quantiser.STEPS_PER_NAT * Math.log(2 * Math.exp(-mts[i]) - 1);
            boolean isData = code.data().contains(i);
            for (Path path : list) {
                int llr = leafLlr(channel, path.u, 0, i);
                for (int u = 0; u < 2; u++) {
                    int penalty = Math.max(u == 0 ? -llr : llr, 0);
                    if (isData ? penalty <= cut : u == code.frozenBit(i, path.register, path.u)) {
                        long[] longer = path.u.clone();
                        Bits.set(longer, i, u);
                        next.add(new Path(longer, path.metric + penalty, code.advance(i, path.register, u)));
                    }
                }
            }
            next.sort(Comparator.comparingInt(Path::metric));
            if (isData) {
                int best = next.getFirst().metric;
                next.removeIf(path -> path.metric - best > Quantiser.STEPS_PER_NAT * test.gap());
                int size = test.listSize();
                if (next.size() > size && next.get(size).metric == next.get(size - 1).metric) {
                    return Optional.empty();
                }
                next = next.subList(0, Math.min(size, next.size()));
            }
            list = next;
        }
        if (list.size() > 1 && list.get(0).metric == list.get(1).metric) {
            return Optional.empty();
        }
        return Optional.of(list.stream().map(path -> {
            Bits.transform(path.u, code.length());
            return Arrays.stream(path.u).boxed().toList();
        }).toList());
    }

    private static int leafLlr(int[] llrs, long[] u, int first, int leaf) {
        int half = llrs.length / 2;
        if (half == 0) {
            return llrs[0];
        }
        int[] child = new int[half];
        if (leaf < first + half) {
            Arrays.setAll(child, j -> Integer.signum(llrs[j]) * Integer.signum(llrs[half + j])
                    * Math.min(Math.abs(llrs[j]), Math.abs(llrs[half + j])));
            return leafLlr(child, u, first, leaf);
        }
        long[] sums = new long[Bits.words(half)];
        for (int j = 0; j < half; j++) {
            Bits.set(sums, j, Bits.get(u, first + j));
        }
        Bits.transform(sums, half);
        Arrays.setAll(child, j -> llrs[half + j] + (1 - 2 * Bits.get(sums, j)) * llrs[j]);
        return leafLlr(child, u, first + half, leaf);
    }
}
