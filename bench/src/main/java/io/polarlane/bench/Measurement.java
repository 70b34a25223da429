package io.polarlane.bench;

import io.polarlane.Backend;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.DecoderOptions.Arithmetic;
import io.polarlane.bench.Launch.Queue;
import io.polarlane.bench.Race.Entry;
import io.polarlane.bench.Race.Lap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Carries out a plan in this JVM: warms up, and then counts and times a pool after another.
 *
 * <p>In a fork this runs on whichever engine a side names. So it, and all that it calls, may use only what the first
 * release of the engine exports. Whatever needs more belongs in the {@link Plan}.
 */
final class Measurement {
    /** Of three times, a stall is unlikely to have hit all. */
    static final int PASSES = 3;

    private static final int CALLS_A_LOOK = 8;
    private static final int WEAK_FRAMES = 64;
    /** The share of the progress that comes before the first timed call. */
    private static final double WARM = 0.4;
    /** The share of a later pool's progress that counting takes. */
    private static final double COUNTING = 0.2;

    private final Plan plan;
    private final SpeedSettings settings;
    private final Experiment point;
    private final Clock clock;
    private final int decoders;
    private final LlrPool pool;

    Measurement(Plan plan, Experiment point, Clock clock) {
        this.plan = plan;
        this.point = point;
        this.clock = clock;
        settings = plan.settings();
        decoders = point.decoders().size();
        pool = new LlrPool(point, plan.pass(0), settings.llrType, !plan.outside().isEmpty());
    }

    /** {@code progress} hears the share that is done before every turn, and may hold it up. */
    Launch run(DoubleConsumer progress) {
        double timed = settings.miss == 0 ? 1 : 0.85;
        try (PoolScorer scorer = new PoolScorer(point, plan, pool); Race race = race(plan.pass(0))) {
            long warmUpNanos = settings.maxWarmUp.toNanos();
            warmUpNanos -= warmUpOnWeakFrames(warmUpNanos / 2, part(progress, 0, 0.15));
            pool.fill(0, plan.poolFrames());
            // Counting meets rare branches for the first time, so the rest of the warm-up comes after it.
            scorer.count(0, plan.pass(0), part(progress, 0.15, 0.25));
            WarmUp.State state = warmUp(race, settings, warmUpNanos, part(progress, 0.25, WARM));

            List<Tape> tapes = throughPools(race, entries(race.runners()), (index, step) -> {
                if (index > 0) {
                    pool.fill(plan.firstFrame(index), plan.pass(index).frames());
                    scorer.count(plan.firstFrame(index), plan.pass(index), step);
                }
            }, part(progress, WARM, timed));
            List<Queue> queues = withTrials(race, tapes.stream().limit(settings.deadlineNanos == 0 ? 0 : decoders)
                    .map(this::queue).toList(), part(progress, timed, 1));
            return new Launch(IntStream.range(0, decoders).mapToObj(i -> new Launch.Measured(scorer.settings(i),
                    scorer.counts(i).totals(), tapes.get(i).data, queues.isEmpty() ? null : queues.get(i),
                    settings.phases ? phases(i, progress) : Map.of())).toList(),
                    tapes.stream().skip(decoders).map(tape -> tape.data).toList(), state,
                    point.decoders().stream().map(DecoderOptions::backend).mapToInt(Backend::bits).max()
                            .orElseThrow());
        }
    }

    /** On the pool that is left, and on this thread. */
    private Map<String, Double> phases(int decoder, DoubleConsumer progress) {
        progress.accept(1);
        Pass pass = plan.pass(plan.pools() - 1);
        Workload.Call call = workload(decoder, pass).calls().get();
        return PhaseSampler.shares(() -> {
            long start = System.nanoTime();
            for (long i = 0; i % CALLS_A_LOOK != 0 || System.nanoTime() - start < settings.time.toNanos(); i++) {
                call.run(pass.firstFrame(i), pass.framesFrom(pass.firstFrame(i)));
            }
        });
    }

    /** Waits for a steady speed. */
    static WarmUp.State warmUp(Race race, SpeedSettings settings, long nanos, DoubleConsumer progress) {
        // Moves the pool and the decoders out of the young generation now, and not during a timed call.
        System.gc();
        WarmUp.State state = WarmUp.run(race, nanos, progress).state();
        if ((settings.rate != 0 || settings.miss != 0) && nanos > 0) {
            // The wait for arrivals has to be compiled too.
            race.sample(Math.ceilDiv(Math.min(nanos, WarmUp.WINDOW_NANOS), race.runners()),
                    settings.rate != 0 ? settings.rate : 1e4);
        }
        return state;
    }

    /**
     * At high SNR a long list is rare, and its kernels would take minutes of such frames to get compiled. Returns how
     * much of the limit it used.
     */
    private long warmUpOnWeakFrames(long limitNanos, DoubleConsumer progress) {
        if (limitNanos == 0) {
            return 0;
        }
        int batch = Math.max(settings.batch, settings.secondBatch);
        Pass few = new Pass(Math.min(plan.poolFrames(), Math.ceilDiv(WEAK_FRAMES, batch) * batch), settings.batch);
        pool.fillWeakened(few.frames());
        try (Race race = new Race(workloads(few), 1, List.of(), clock)) {
            return WarmUp.run(race, limitNanos, progress).nanos();
        }
    }

    private Race race(Pass pass) {
        return new Race(workloads(pass), settings.threads, settings.cpus, clock);
    }

    /** Every decoder in the calls of {@code pass}, and then every decoder in the second size of batch, if any. */
    private List<Workload> workloads(Pass pass) {
        return Stream.of(pass, settings.secondBatch == 1 ? pass : pass.inBatchesOf(settings.secondBatch)).distinct()
                .flatMap(each -> IntStream.range(0, decoders).mapToObj(i -> workload(i, each))).toList();
    }

    private Workload workload(int index, Pass pass) {
        DecoderOptions options = point.decoders().get(index);
        boolean outside = plan.outside().contains(index);
        return new Workload(() -> {
            // Under auto, other kernels would warm up beside the timed calls.
            Decoder decoder = point.code().decoder(VectorStart.of(options));
            return pool.call(decoder, decoder.newResults(pass.batch()), outside && pass.batch() == settings.batch);
        }, pass, !outside && options.arithmetic() != Arithmetic.EXACT, outside);
    }

    /** The second size of batch gives only a throughput, so one pass will do for it. */
    private List<Entry> entries(int runners) {
        long nanos = Math.ceilDiv(settings.time.toNanos(), (long) plan.pools() * (runners / decoders));
        int keep = settings.miss == 0 ? 0 : Math.ceilDiv(Replay.MAX_CALLS, plan.pools() * settings.threads);
        return IntStream.range(0, runners).mapToObj(i -> i < decoders
                ? new Entry(i, nanos, PASSES, settings.rate, keep) : new Entry(i, nanos, 1, settings.rate, 0)).toList();
    }

    private List<Tape> throughPools(Race race, List<Entry> entries, Filler filler, DoubleConsumer progress) {
        List<Tape> tapes = new ArrayList<>();
        int pools = plan.pools();
        boolean newRound = true;
        for (int index = 0; index < pools; index++) {
            DoubleConsumer step = part(progress, (double) index / pools, (index + 1.0) / pools);
            filler.fill(index, part(step, 0, COUNTING));
            // Of more pools than rounds, several make one round.
            int rounds = (int) Race.share(Race.ROUNDS, index, pools);
            List<Lap> laps = race.run(plan.firstFrame(index), plan.pass(index).frames(), Math.max(1, rounds), entries,
                    part(step, index == 0 ? 0 : COUNTING, 1));
            for (int i = 0; i < laps.size(); i++) {
                if (index == 0) {
                    tapes.add(new Tape(laps.get(i)));
                } else {
                    tapes.get(i).add(laps.get(i), newRound);
                }
            }
            newRound = rounds > 0;
        }
        return tapes;
    }

    private Queue queue(Tape tape) {
        double framesACall = (double) settings.batch * settings.threads;
        double period = settings.rate == 0 ? Double.POSITIVE_INFINITY : 1e9 * framesACall / settings.rate;
        double deadline = (double) settings.deadlineNanos;
        return new Queue(tape.least.missShare(deadline, period),
                settings.miss == 0 ? Double.NaN : framesACall * tape.times.highestRate(deadline, settings.miss),
                settings.miss == 0 ? Double.NaN : framesACall * tape.least.highestRate(deadline, settings.miss), null);
    }

    /** Feeds each decoder all the frames once more, for real, at nearly the rate that its replay gave. */
    private List<Queue> withTrials(Race race, List<Queue> queues, DoubleConsumer progress) {
        List<Entry> entries = IntStream.range(0, queues.size()).filter(i -> queues.get(i).maxRate() > 0)
                .mapToObj(i -> new Entry(i, Math.ceilDiv(2 * settings.time.toNanos(), plan.pools()), 1,
                        queues.get(i).trialRate(), 0)).toList();
        List<Queue> tried = new ArrayList<>(queues);
        if (!entries.isEmpty()) {
            List<Tape> tapes = throughPools(race, entries,
                    (index, _) -> pool.fill(plan.firstFrame(index), plan.pass(index).frames()), progress);
            for (int i = 0; i < entries.size(); i++) {
                tried.set(entries.get(i).runner(), queues.get(entries.get(i).runner()).withTrial(tapes.get(i).data));
            }
        }
        return tried;
    }

    static DoubleConsumer part(DoubleConsumer progress, double from, double to) {
        return done -> progress.accept(from + (to - from) * done);
    }

    /** Readies a pool for its turns. */
    @FunctionalInterface
    private interface Filler {
        void fill(int pool, DoubleConsumer progress);
    }

    /** One entry's laps on the pools so far. */
    private final class Tape {
        final Replay times = new Replay();
        final Replay least = new Replay();
        Timing.Data data;

        Tape(Lap first) {
            data = first.data();
            keepTimes(first);
        }

        void add(Lap lap, boolean newRound) {
            data = data.then(lap.data(), newRound);
            keepTimes(lap);
        }

        private void keepTimes(Lap lap) {
            if (settings.deadlineNanos > 0) {
                lap.times().forEach(times::add);
                least.add(lap.least());
            }
        }
    }
}
