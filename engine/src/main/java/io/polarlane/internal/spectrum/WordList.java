package io.polarlane.internal.spectrum;

import io.polarlane.internal.code.Bits;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds light words by list decoding the zero word. Its counts are lower bounds, and exact below the weight of the
 * lightest path that it had to drop.
 */
public final class WordList {
    /** Words that are already counted could fill the list, so one part in this many is kept for heavier ones. */
    private static final int RESERVE = 8;

    private final PreTransform code;
    private final Census census;
    private final MinSumTree tree;
    private final int size;
    private final int ceiling;
    private final List<Path> spare = new ArrayList<>();
    private List<Path> paths = new ArrayList<>();
    private int lightestDropped;

    private static final class Path {
        /** The current node of each size s, from index s. */
        final int[] llrs;
        final long[] u;
        int weight;
        boolean keepsBetter;
        boolean keepsWorse;

        Path(int length) {
            llrs = new int[length];
            u = new long[Bits.words(length)];
        }
    }

    /** A list of {@code size} paths, for words up to the weight {@code ceiling}. */
    public WordList(PreTransform code, Census census, int size, int ceiling) {
        this.code = code;
        this.census = census;
        this.size = size;
        this.ceiling = Math.min(ceiling, census.length());
        tree = new MinSumTree(code.length());
        lightestDropped = this.ceiling + 1;
    }

    /** Returns false, having found nothing, if the budget ran out. */
    public boolean run(Budget budget) throws InterruptedException {
        paths.add(new Path(code.length()));
        int from = 0;
        for (int position = 0; position <= code.length(); position++) {
            if (position == code.length() || code.isFree(position)) {
                for (Path path : paths) {
                    advance(path, from, position);
                }
                if (position < code.length()) {
                    fork(position);
                }
                if (!budget.take(16L * paths.size() * (position + 1 - from))) {
                    return false;
                }
                from = position + 1;
            }
        }
        long[] tally = census.newTally();
        for (Path path : paths) {
            if (path.weight <= ceiling && !isZero(path.u)) {
                tally[path.weight]++;
            }
        }
        census.merge(tally);
        census.prove(code.possibleFrom(lightestDropped) - 1);
        return true;
    }

    /** Pays for the frozen positions before {@code end}, and leaves the LLR of that one at index 1. */
    private void advance(Path path, int from, int end) {
        int[] llrs = path.llrs;
        int position = from;
        while (position <= end && position < code.length() && path.weight <= ceiling) {
            int node = position == 0 ? code.length() / 2 : Integer.lowestOneBit(position);
            boolean belowRoot = 2 * node == code.length();
            int[] parent = belowRoot ? code.costs() : llrs;
            if (position == 0) {
                MinSumTree.left(parent, 0, llrs, node, node);
            } else {
                tree.right(parent, belowRoot ? 0 : 2 * node, llrs, node, node, path.u, position);
            }
            while (node > Math.clamp(end - position, 1, 64)) {
                node /= 2;
                MinSumTree.left(llrs, 2 * node, llrs, node, node);
            }
            if (position < end) {
                path.weight += MinSumTree.penalty(llrs, node, node, MinSumTree.slice(path.u, position, node));
            }
            position += node;
        }
    }

    private void fork(int position) {
        int[] places = places();
        List<Path> kept = new ArrayList<>(paths.size());
        for (Path path : paths) {
            path.keepsBetter = admit(places, path.weight);
            path.keepsWorse = admit(places, path.weight + Math.abs(path.llrs[1]));
            (path.keepsBetter || path.keepsWorse ? kept : spare).add(path);
        }
        for (int i = 0, parents = kept.size(); i < parents; i++) {
            Path path = kept.get(i);
            if (Bits.get(path.u, position) != path.llrs[1] >>> 31) {
                code.flip(path.u, position);
            }
            if (path.keepsWorse) {
                Path worse = path.keepsBetter ? copy(path, kept) : path;
                worse.weight += Math.abs(path.llrs[1]);
                code.flip(worse.u, position);
            }
        }
        paths = kept;
    }

    /** How many branches of each weight go on: the lightest first. */
    private int[] places() {
        int[] places = new int[ceiling + 2];
        for (Path path : paths) {
            places[Math.min(path.weight, ceiling + 1)]++;
            places[Math.min(path.weight + Math.abs(path.llrs[1]), ceiling + 1)]++;
        }
        int uncounted = 0;
        for (int weight = census.provenThrough() + 1; weight <= ceiling; weight++) {
            uncounted += places[weight];
        }
        int room = size;
        for (int weight = 0; weight <= ceiling; weight++) {
            int reserved = weight <= census.provenThrough() ? Math.min(uncounted, size / RESERVE) : 0;
            if (places[weight] > room - reserved) {
                places[weight] = room - reserved;
                lightestDropped = Math.min(lightestDropped, weight);
            }
            room -= places[weight];
        }
        return places;
    }

    private boolean admit(int[] places, int weight) {
        return weight <= ceiling && places[weight]-- > 0;
    }

    private Path copy(Path path, List<Path> into) {
        Path copy = spare.isEmpty() ? new Path(code.length()) : spare.removeLast();
        System.arraycopy(path.llrs, 0, copy.llrs, 0, copy.llrs.length);
        System.arraycopy(path.u, 0, copy.u, 0, copy.u.length);
        copy.weight = path.weight;
        into.add(copy);
        return copy;
    }

    private static boolean isZero(long[] words) {
        for (long word : words) {
            if (word != 0) {
                return false;
            }
        }
        return true;
    }
}
