package io.polarlane.internal.decoder.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * docs/fixed-point.md, step by step: every path has its own decisions, and each LLR is worked out from the channel.
 *
 * @param frozen gives u at a position from the decisions before it, or −1 at a data position
 */
record ByThePage(int listSize, int llr, int internal, int metric, int frac, int cut, int gap,
        ToIntBiFunction<Integer, int[]> frozen) {
    private record Path(int[] u, int metric, int from) {}

    /** The lines of the trace. */
    List<String> decode(float[] nats) {
        int most = (1 << (llr - 1)) - 1;
        int[] channel = IntStream.range(0, nats.length)
                .map(i -> (int) Math.max(-most, Math.min(most, Math.rint(nats[i] * Math.pow(2, frac))))).toArray();
        List<String> lines =
                new ArrayList<>(List.of("channel " + row(Arrays.stream(channel).boxed().toList(), v -> v)));
        List<Path> list = List.of(new Path(new int[0], 0, 0));
        for (int leaf = 0; leaf < nats.length; leaf++) {
            List<Integer> llrs = list.stream().map(path -> llrAt(channel, path.u)).toList();
            boolean data = frozen.applyAsInt(leaf, list.getFirst().u) < 0;
            List<Path> next = data ? fork(list, llrs) : freeze(list, llrs, leaf);
            int best = next.stream().mapToInt(Path::metric).min().orElseThrow();
            list = next.stream().map(path -> new Path(path.u, path.metric - best, path.from)).toList();
            lines.add("leaf " + leaf + (data ? " data" : " frozen") + " llr " + row(llrs, v -> v) + " from "
                    + row(list, Path::from) + " u " + row(list, path -> path.u[path.u.length - 1]) + " metric "
                    + row(list, Path::metric));
        }
        List<Path> last = list;
        lines.add("ranking " + row(IntStream.range(0, last.size()).boxed()
                .sorted(Comparator.comparing(place -> last.get(place).metric)).toList(), v -> v));
        return lines;
    }

    private List<Path> freeze(List<Path> list, List<Integer> llrs, int leaf) {
        return IntStream.range(0, list.size())
                .mapToObj(i -> branch(list, i, llrs.get(i), frozen.applyAsInt(leaf, list.get(i).u))).toList();
    }

    private List<Path> fork(List<Path> list, List<Integer> llrs) {
        List<Path> branches = new ArrayList<>();
        for (int other = 0; other < 2; other++) {
            for (int i = 0; i < list.size(); i++) {
                if (other == 0 || Math.abs(llrs.get(i)) <= cut) {
                    branches.add(branch(list, i, llrs.get(i), (llrs.get(i) < 0 ? 1 : 0) ^ other));
                }
            }
        }
        branches.removeIf(path -> path.metric > gap);
        branches.retainAll(branches.stream().sorted(Comparator.comparing(Path::metric)).limit(listSize).toList());
        return branches;
    }

    private Path branch(List<Path> list, int from, int leafLlr, int bit) {
        Path path = list.get(from);
        int[] u = Arrays.copyOf(path.u, path.u.length + 1);
        u[path.u.length] = bit;
        int penalty = bit == (leafLlr < 0 ? 1 : 0) ? 0 : Math.abs(leafLlr);
        return new Path(u, Math.min(path.metric + penalty, (1 << metric) - 1), from);
    }

    /** The LLR of the leaf after these decisions, in a node with these LLRs. */
    private int llrAt(int[] node, int[] u) {
        int half = node.length / 2;
        if (half == 0) {
            return node[0];
        }
        int[] child = new int[half];
        if (u.length < half) {
            Arrays.setAll(child, j -> Integer.signum(node[j]) * Integer.signum(node[half + j])
                    * Math.min(Math.abs(node[j]), Math.abs(node[half + j])));
            return llrAt(child, u);
        }
        int most = (1 << (internal - 1)) - 1;
        Arrays.setAll(child, j -> {
            int sum = IntStream.range(0, half).filter(i -> (i & j) == j).map(i -> u[i]).sum() % 2;
            return Math.clamp(node[half + j] + (1 - 2 * sum) * node[j], -most, most);
        });
        return llrAt(child, Arrays.copyOfRange(u, half, u.length));
    }

    private static <T> String row(List<T> values, Function<T, Integer> value) {
        return values.stream().map(value).map(String::valueOf).collect(Collectors.joining(" "));
    }
}
