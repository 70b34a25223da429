package io.polarlane.bench;

import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Several {@link Climb}s that take turns. A round tries a fixed number of one climb's neighbours at once, so the
 * outcome does not depend on the threads. Climbs that stay behind get ever fewer turns.
 */
final class Climbs {
    private static final int ROUND = 16;
    private static final int STARTS_A_CRC = 2;
    /** Each start gets this many batches, and the best then get them all. */
    private static final int FIRST_BATCHES = 8;
    /** After so many draws without a new neighbour, a tiny code has none left. */
    private static final int MOST_DRAWS = 10_000;

    private final HardNoise noise;
    private final DecoderOptions decoder;
    private final int threads;
    private final BooleanSupplier stopped;
    private final SplittableRandom random;
    private final List<Climb> climbs = new ArrayList<>();
    private final Set<Candidate> seen = new HashSet<>();
    private long tried;

    Climbs(HardNoise noise, DecoderOptions decoder, long seed, int threads, BooleanSupplier stopped) {
        this.noise = noise;
        this.decoder = decoder;
        this.threads = threads;
        this.stopped = stopped;
        random = new SplittableRandom(seed);
    }

    /** Begins a climb at the best two of these for each CRC. Returns the best for each CRC, the best of all first. */
    List<Code> start(Map<Candidate, Code> codes) {
        seen.addAll(codes.keySet());
        List<Climb> ranked = ranked(each(List.copyOf(codes.entrySet()), threads,
                code -> tried(code.getKey(), noise.new Trial(code.getValue(), decoder), FIRST_BATCHES)));
        Map<Integer, Integer> taken = new HashMap<>();
        List<Climb> best = ranked.stream()
                .filter(climb -> taken.merge(climb.candidate().crcBits(), 1, Integer::sum) <= STARTS_A_CRC).toList();
        climbs.addAll(ranked(each(best, threads, climb -> tried(climb.candidate(), climb.trial(), noise.batches))));
        Set<Integer> crcs = new HashSet<>();
        return climbs.stream().filter(climb -> crcs.add(climb.candidate().crcBits())).map(Climb::code).toList();
    }

    private Optional<Climb> tried(Candidate candidate, HardNoise.Trial trial, int batches) {
        trial.decode(batches, stopped);
        return Optional.of(Climb.at(candidate, trial));
    }

    private static List<Climb> ranked(List<Climb> unsorted) {
        return unsorted.stream().sorted(Comparator.comparingDouble(Climb::fer)).toList();
    }

    /** Tries at most this many neighbours, and tells whether there were any. */
    boolean round(long most, Function<Candidate, Neighbours> neighbours) {
        double within = best().fer() * (1 + 3 / (1 + tried / 100.0));
        int open = (int) climbs.stream().filter(climb -> climb.fer() <= within).count();
        int turn = random.nextInt(3) == 0 ? 0 : random.nextInt(open);
        Climb from = climbs.get(turn);
        Neighbours around = neighbours.apply(from.candidate());
        List<Candidate> next = Stream.generate(() -> around.of(from.candidate(), random)).limit(MOST_DRAWS)
                .filter(seen::add).limit(Math.min(most, ROUND)).toList();
        each(next, threads, candidate -> from.to(candidate, noise, decoder, stopped)).stream()
                .min(Comparator.comparingDouble(Climb::fer)).ifPresent(better -> climbs.set(turn, better));
        climbs.sort(Comparator.comparingDouble(Climb::fer));
        tried += next.size();
        return !next.isEmpty() || turn != 0;
    }

    Climb best() {
        return climbs.getFirst();
    }

    long tried() {
        return tried;
    }

    /** The results that there are, in order. */
    static <T, R> List<R> each(List<T> items, int threads, Function<T, Optional<R>> work) {
        List<R> results = new ArrayList<>();
        OrderedBatches.<Optional<R>>run(threads, 0, items.size(), 1,
                () -> (first, _) -> work.apply(items.get((int) first)), result -> {
                    result.ifPresent(results::add);
                    return true;
                });
        return results;
    }
}
