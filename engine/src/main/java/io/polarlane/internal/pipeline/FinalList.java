package io.polarlane.internal.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Turns the paths of a decoded frame into candidates. With two code blocks, a candidate is a path from each. */
public final class FinalList {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Entry(byte[] payload, double metric, boolean passed) {}

    private record Pair(int firstRank, int secondRank, double metric) {}

    private FinalList() {}

    static List<Entry> of(BlockDecoder[] blocks, int payloadLength, float[] frame) {
        BlockDecoder first = blocks[0];
        if (blocks.length == 1) {
            return IntStream.range(0, first.paths()).mapToObj(rank -> {
                byte[] payload = new byte[payloadLength];
                boolean passed = first.payload(rank, payload, frame);
                return new Entry(payload, first.metric(rank), passed);
            }).toList();
        }
        BlockDecoder second = blocks[1];
        return bestPairs(first, second).stream().map(pair -> {
            byte[] payload = new byte[payloadLength];
            boolean firstPassed = first.payload(pair.firstRank, payload, frame);
            boolean secondPassed = second.payload(pair.secondRank, payload, frame);
            return new Entry(payload, pair.metric, firstPassed && secondPassed);
        }).toList();
    }

    /** As many pairs as the longer list has paths. The pair that the CRCs chose is always among them. */
    private static List<Pair> bestPairs(BlockDecoder first, BlockDecoder second) {
        if (first.paths() == 0 || second.paths() == 0) {
            return List.of();
        }
        int size = Math.max(first.paths(), second.paths());
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < first.paths(); i++) {
            // At least (i + 1)(j + 1) pairs are as good as this one.
            for (int j = 0; j < second.paths() && (i + 1) * (j + 1) <= size; j++) {
                pairs.add(pair(first, i, second, j));
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::metric));
        List<Pair> best = pairs.subList(0, size);
        Pair chosen = pair(first, first.chosenRank(), second, second.chosenRank());
        if (!best.contains(chosen)) {
            best.set(size - 1, chosen);
        }
        return best;
    }

    private static Pair pair(BlockDecoder first, int firstRank, BlockDecoder second, int secondRank) {
        return new Pair(firstRank, secondRank, first.metric(firstRank) + second.metric(secondRank));
    }
}
