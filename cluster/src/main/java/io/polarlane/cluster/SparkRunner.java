package io.polarlane.cluster;

import io.polarlane.bench.BatchScore;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.FrameRunner;
import io.polarlane.cli.remote.Recipe;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.ShutdownHookManager;

/**
 * Runs frames in waves, each a Spark job with about one task for each core. A wave's results reach the sink when it
 * ends, while the waves queued behind it keep the cores busy. Spark repeats the tasks of a lost executor, and gives
 * one result for each task, so no frame is dropped or counted twice. It belongs to one thread.
 */
final class SparkRunner implements FrameRunner {
    private static final String PARALLELISM = "spark.default.parallelism";
    private static final int PATIENCE_SECONDS = 10;

    private record Wave(List<Slice> slices, Future<List<Scores>> job, long sent) {}

    private final JavaSparkContext spark;
    private final Function<Experiment, Recipe> recipes;
    private final ShippedPlugins plugins;
    private final Consumer<String> messages;
    private final Duration taskTime;
    private final boolean stats;
    private final Overhead overhead = new Overhead();
    private final Set<String> warned = new HashSet<>();
    private WaveSize size;

    SparkRunner(JavaSparkContext spark, Function<Experiment, Recipe> recipes, Consumer<String> messages,
            Duration taskTime, boolean stats) {
        this.spark = spark;
        this.recipes = recipes;
        plugins = new ShippedPlugins(spark);
        this.messages = messages;
        this.taskTime = taskTime;
        this.stats = stats;
        size = new WaveSize(taskTime, 1);
    }

    @Override
    public void run(Experiment experiment, long first, long end, Predicate<BatchScore> sink) {
        ScoreTask task = new ScoreTask(recipes.apply(experiment), plugins);
        Pace pace = new Pace(taskTime, experiment.batchFrames());
        if (knowsCores()) {
            size = new WaveSize(taskTime, cores());
        }
        Deque<Wave> waves = new ArrayDeque<>();
        long next = first;
        long clock = System.nanoTime();
        try {
            while (next < end || !waves.isEmpty()) {
                while (next < end && waves.size() < WaveSize.WAVES_IN_FLIGHT) {
                    waves.add(submit(task,
                            Slice.cut(next, end, experiment.batchFrames(), size.tasks(), pace.batches())));
                    next = waves.getLast().slices().getLast().end();
                }
                List<Scores> results = await(waves.getFirst());
                long busy = results.stream().mapToLong(Scores::nanos).sum();
                long now = System.nanoTime();
                Wave ended = waves.removeFirst();
                pace.observe(ended.slices(), busy);
                size.observe(results.size(), busy, now - ended.sent());
                overhead.add(results.size(), busy, now - clock, cores());
                clock = now;
                if (!deliver(results, sink)) {
                    return;
                }
            }
        } finally {
            if (!spark.sc().isStopped()) {
                // The last first, or its tasks would start on the cores that the others free.
                waves.reversed().forEach(wave -> wave.job().cancel(true));
            }
        }
    }

    /** Spark's default parallelism counts the cores only if nobody has set it. */
    private boolean knowsCores() {
        return !spark.getConf().contains(PARALLELISM);
    }

    /** The cores that the application has now, as far as they are known: executors come and go. */
    private int cores() {
        try {
            return knowsCores() ? spark.defaultParallelism() : size.tasks();
        } catch (IllegalStateException stopped) {
            throw failure(stopped);
        }
    }

    private Wave submit(ScoreTask task, List<Slice> slices) {
        try {
            return new Wave(slices, spark.parallelize(slices, slices.size()).map(task).collectAsync(),
                    System.nanoTime());
        } catch (IllegalStateException stopped) {
            throw failure(stopped);
        }
    }

    private List<Scores> await(Wave wave) {
        while (true) {
            try {
                return wave.job().get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (TimeoutException e) {
                // The driver is listed too, and under a local master it is the executor.
                if (!spark.isLocal() && spark.sc().getExecutorMemoryStatus().size() < 2) {
                    warnOnce("waiting for an executor; check that " + spark.master() + " has workers with free cores"
                            + " and memory, and that they can reach this machine");
                }
            } catch (ExecutionException e) {
                throw failure(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("the run was interrupted");
            }
        }
    }

    /** On Ctrl-C, Spark stops by itself and fails the jobs. That is nothing to report, so this waits for the end. */
    private static RuntimeException failure(Exception error) {
        while (ShutdownHookManager.inShutdown()) {
            LockSupport.park();
        }
        return SparkFailures.ofRun(error);
    }

    private boolean deliver(List<Scores> results, Predicate<BatchScore> sink) {
        for (Scores scores : results) {
            if (scores.fallback() != null) {
                warnOnce(scores.fallback());
            }
        }
        for (Scores scores : results) {
            for (BatchScore batch : scores.batches()) {
                if (!sink.test(batch)) {
                    return false;
                }
            }
        }
        return true;
    }

    private void warnOnce(String message) {
        if (warned.add(message)) {
            messages.accept("warning: " + message);
        }
    }

    @Override
    public void close() {
        spark.stop();
        if (stats) {
            messages.accept(overhead.toString());
        }
    }
}
