package io.polarlane.bench;

import io.polarlane.bench.Stopwatch.Pace;
import io.polarlane.bench.Stopwatch.Slice;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/**
 * Several workloads that take short turns on one pool of frames. Each makes whole passes, and does the same share
 * of them in every round, so all see the same frames and the same changes in the machine's speed.
 */
final class Race implements AutoCloseable {
    static final int ROUNDS = 20;

    private static final long TURN_NANOS = 25_000_000;
    /** A turn is at most this many times the one before, until the speed is known. */
    private static final int GROWTH = 4;

    /**
     * What one workload is to do on a pool.
     *
     * @param runner the index of the workload
     * @param nanos the time to fill with whole passes
     * @param passes the fewest of them
     * @param rate frames a second over all threads, or 0 for back to back
     * @param keep how many calls' times each thread keeps
     */
    record Entry(int runner, long nanos, int passes, double rate, int keep) {}

    /**
     * What an entry gave.
     *
     * @param times those that each thread kept
     * @param least each call's least time
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Lap(Timing.Data data, List<float[]> times, float[] least) {}

    private final int threads;
    private final Workers workers;
    private final List<Runner> runners;

    /** {@code cpus} has a CPU for each thread to stay on, or is empty. */
    Race(List<Workload> workloads, int threads, List<Integer> cpus, Clock clock) {
        this.threads = threads;
        workers = new Workers(threads);
        runners = workloads.stream().map(Runner::new).toList();
        try {
            workers.runOnEach(thread -> {
                if (!cpus.isEmpty()) {
                    Affinity.pin(cpus.get(thread));
                }
                // Each thread makes its own, so that no two share a cache line.
                runners.forEach(runner -> runner.watches[thread] = new Stopwatch(runner.workload, clock));
            });
        } catch (RuntimeException | Error e) {
            workers.close();
            throw e;
        }
    }

    int runners() {
        return runners.size();
    }

    int threads() {
        return threads;
    }

    /** Whether a workload that should allocate nothing did so in the last sample. */
    boolean allocates() {
        return runners.stream().anyMatch(runner -> runner.workload.allocationFree() && runner.total.bytes() > 0);
    }

    /** CPU time that the timed threads have used. */
    long cpuNanos() {
        return workers.cpuNanos();
    }

    /**
     * Gives each runner about {@code nanos}, wherever in the pool that ends, and so learns its speed. Returns their
     * times a frame, without stalls.
     */
    double[] sample(long nanos, double rate) {
        runners.forEach(runner -> runner.start(runner.pass, pace(rate, nanos / 100.0), 0));
        for (long until = 0; until < nanos; ) {
            until = Math.min(nanos, until + TURN_NANOS);
            for (Runner runner : runners) {
                runner.sampleUntil(until);
            }
        }
        runners.forEach(runner -> Arrays.stream(runner.watches).forEach(Stopwatch::forgetBacklog));
        return runners.stream().mapToDouble(runner -> runner.total.running() / runner.total.frames()).toArray();
    }

    /**
     * Runs the entries on the frames that the pool now holds. A backlog carries over to the next pool.
     *
     * @param firstFrame the index in the experiment of the pool's first frame
     * @param progress hears the share that is done before each turn, and may hold it up
     */
    List<Lap> run(long firstFrame, int frames, int mostRounds, List<Entry> entries, DoubleConsumer progress) {
        if (runners.getFirst().callNanos == 0) {
            sample(Math.min(entries.getFirst().nanos(), TURN_NANOS), 0);
        }
        List<Runner> field = entries.stream().map(entry -> runners.get(entry.runner())).toList();
        // The passes are fixed beforehand. If they take under half the time, the speed was still rising.
        do {
            IntStream.range(0, field.size()).forEach(i -> field.get(i).plan(frames, entries.get(i)));
            int rounds = (int) Math.min(mostRounds, field.stream().mapToLong(each -> each.goal).min().orElseThrow());
            long startMillis = System.currentTimeMillis();
            for (int round = 0; round < rounds; round++) {
                startMillis = runRound(field, round, rounds, startMillis, progress);
            }
        } while (entries.getFirst().rate() == 0 && field.stream().mapToLong(runner -> runner.total.wall()).sum()
                < entries.stream().mapToDouble(Entry::nanos).sum() / 2);
        return field.stream().map(runner -> runner.lap(firstFrame)).toList();
    }

    /** Returns when the round ended. */
    private static long runRound(List<Runner> field, int round, int rounds, long startMillis, DoubleConsumer progress) {
        field.forEach(runner -> runner.startRound(round, rounds));
        while (true) {
            Runner next = field.stream().filter(runner -> runner.turnsDone < runner.turns)
                    .min(Comparator.comparingDouble(Runner::middleOfNextTurn)).orElse(null);
            if (next == null) {
                break;
            }
            progress.accept((round + next.middleOfNextTurn()) / rounds);
            next.take(share(next.roundCalls, next.turnsDone++, next.turns));
        }
        long endMillis = System.currentTimeMillis();
        field.forEach(runner -> runner.endRound(startMillis, endMillis));
        return endMillis;
    }

    /** The size of part {@code index} of {@code parts}. The parts differ by at most one, and add up to the total. */
    static long share(long total, long index, long parts) {
        long rest = total % parts;
        return total / parts + rest * (index + 1) / parts - rest * index / parts;
    }

    private Pace pace(double rate, double maxWait) {
        return rate == 0 ? Pace.BACK_TO_BACK : new Pace(1e9 * threads / rate, maxWait);
    }

    @Override
    public void close() {
        workers.close();
    }

    /** One workload, on all threads. Its counts of calls are for each thread. */
    private final class Runner {
        final Workload workload;
        final Stopwatch[] watches = new Stopwatch[threads];
        final List<Timing.Round> rounds = new ArrayList<>();
        Pass pass;
        float[] least = {};
        Sums total = Sums.NONE;
        Sums round = Sums.NONE;
        Pace pace = Pace.BACK_TO_BACK;
        /** The wall-clock time of a call, back to back, as last measured; 0 before that. */
        double callNanos;
        long nextCall;
        long callsDone;
        long longestTurn;
        long goal;
        long roundCalls;
        long turns;
        long turnsDone;

        Runner(Workload workload) {
            this.workload = workload;
            pass = workload.pass();
        }

        void start(Pass newPass, Pace newPace, int keep) {
            if (newPace.period() != pace.period()) {
                Arrays.stream(watches).forEach(Stopwatch::forgetBacklog);
            }
            pass = newPass;
            pace = newPace;
            least = new float[pass.calls()];
            total = Sums.NONE;
            rounds.clear();
            callsDone = 0;
            Arrays.stream(watches).forEach(watch -> watch.start(pass, least, keep));
        }

        void sampleUntil(long wallNanos) {
            while (total.wall() < wallNanos) {
                long calls = (long) ((wallNanos - total.wall()) / Math.max(1, pacedCallNanos()));
                take(Math.clamp(calls, 1, Math.max(1, GROWTH * longestTurn)));
            }
        }

        void plan(int frames, Entry entry) {
            Pass pool = new Pass(frames, workload.pass().batch());
            // The fewest calls a thread that add up to whole passes.
            long unit = pool.calls() / BigInteger.valueOf(pool.calls()).gcd(BigInteger.valueOf(threads)).longValue();
            double each = Math.max(callNanos, pace(entry.rate(), 0).period() * pool.batch());
            double calls = Math.max(entry.nanos() / each, (double) entry.passes() * pool.calls() / threads);
            goal = unit * (long) Math.ceil(calls / unit);
            // Waits are cut only where one pass takes over twice the time.
            start(pool, pace(entry.rate(), 2.0 * entry.passes() * entry.nanos() / goal),
                    (int) Math.min(goal, entry.keep()));
            nextCall = 0;
        }

        void startRound(int index, int count) {
            roundCalls = share(goal, index, count);
            // Threads idle at the end of a turn, so a turn of several threads must be long beside one call.
            long most = Math.max(1, threads == 1 ? roundCalls : roundCalls / 8);
            turns = Math.clamp((long) Math.ceil(roundCalls * pacedCallNanos() / TURN_NANOS), 1, most);
            turnsDone = 0;
            round = Sums.NONE;
        }

        double middleOfNextTurn() {
            return (turnsDone + 0.5) / turns;
        }

        void take(long calls) {
            Turn turn = new Turn(nextCall, calls, threads, pace.period() > 0);
            // Another runner had the caches. Unless they are refilled, taking turns shows in a quick call's tail.
            boolean refill = callNanos > 0 && callNanos < TURN_NANOS / 10.0;
            Slice[] slices = new Slice[threads];
            workers.runOnEach(thread -> slices[thread] = watches[thread].run(turn, thread, pace, refill));
            Sums sums = Sums.of(Arrays.asList(slices));
            total = total.plus(sums);
            round = round.plus(sums);
            nextCall += calls * threads;
            callsDone += calls;
            longestTurn = Math.max(longestTurn, calls);
            if (pace.period() == 0) {
                callNanos = Math.max(1, (double) total.wall() / callsDone);
            }
        }

        void endRound(long startMillis, long endMillis) {
            Histogram latencies = Timing.sum(Arrays.stream(watches).map(Stopwatch::latencies).toList());
            Arrays.stream(watches).forEach(watch -> watch.latencies().reset());
            latencies.setStartTimeStamp(startMillis);
            latencies.setEndTimeStamp(endMillis);
            rounds.add(new Timing.Round(round, latencies));
        }

        Lap lap(long firstFrame) {
            return new Lap(new Timing.Data(pass, List.copyOf(rounds), OwnTimes.of(least, pass, firstFrame)),
                    Arrays.stream(watches).map(Stopwatch::times).toList(), least);
        }

        private double pacedCallNanos() {
            return Math.max(callNanos, Math.min(pace.period() * pass.batch(), callNanos + pace.maxWait()));
        }
    }
}
