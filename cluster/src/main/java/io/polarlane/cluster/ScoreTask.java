package io.polarlane.cluster;

import io.polarlane.Backend;
import io.polarlane.DecoderOptions;
import io.polarlane.bench.BatchScore;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.Scorer;
import io.polarlane.cli.remote.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;

/** An executor's work on one slice. It depends on nothing but the slice, so Spark may repeat it anywhere. */
final class ScoreTask implements Function<Slice, Scores> {
    private static final long serialVersionUID = 1;
    /** Each task is a new copy of this object, but an executor's threads last, and so can their decoders. */
    private static final ThreadLocal<@Nullable Prepared> PREPARED = new ThreadLocal<>();

    private record Prepared(UUID point, Scorer scorer, @Nullable String fallback) {}

    private final UUID point = UUID.randomUUID();
    private final Recipe recipe;
    private final ShippedPlugins plugins;

    ScoreTask(Recipe recipe, ShippedPlugins plugins) {
        this.recipe = recipe;
        this.plugins = plugins;
    }

    @Override
    public Scores call(Slice slice) {
        try {
            return score(slice);
        } catch (IllegalArgumentException e) {
            // Its cause may be of a plug-in's own class. Spark could not read that back, and would lose the message.
            throw new IllegalArgumentException(e.getMessage());
        } catch (OutOfMemoryError e) {
            // Spark would end the JVM without a word, and under a local master that is the driver.
            PREPARED.remove();
            throw new IllegalStateException("an executor is out of memory with a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB (raise it with -Dspark.executor.memory=8g in"
                    + " POLARLANE_OPTS, or with -Xmx8g there for a local master)");
        }
    }

    private Scores score(Slice slice) {
        Prepared prepared = prepare();
        List<BatchScore> batches = new ArrayList<>();
        long start = System.nanoTime();
        for (long first = slice.first(); first < slice.end(); ) {
            TaskContext.get().killTaskIfInterrupted();
            for (BatchScore batch : prepared.scorer().next(first, slice.end())) {
                append(batches, batch);
                first += batch.frames();
            }
        }
        return new Scores(batches, System.nanoTime() - start, prepared.fallback());
    }

    /** Joins batches without errors, so the driver's work grows with the errors and not with the frames. */
    private static void append(List<BatchScore> batches, BatchScore batch) {
        Optional<BatchScore> joined = batches.isEmpty() ? Optional.empty() : batches.getLast().joinedWith(batch);
        if (joined.isPresent()) {
            batches.removeLast();
        }
        batches.add(joined.orElse(batch));
    }

    private Prepared prepare() {
        Prepared prepared = PREPARED.get();
        if (prepared == null || !prepared.point().equals(point)) {
            plugins.load();
            Experiment experiment = recipe.experiment();
            prepared = new Prepared(point, new Scorer(experiment), fallback(experiment));
            PREPARED.set(prepared);
        }
        return prepared;
    }

    private static @Nullable String fallback(Experiment experiment) {
        // A plug-in has no such key.
        boolean wanted = experiment.decoders().stream()
                .anyMatch(decoder -> decoder.get("backend").equals(Optional.of("auto"))
                        && decoder.arithmetic() != DecoderOptions.Arithmetic.EXACT);
        if (!wanted || Backend.vectorBits() > 0) {
            return null;
        }
        return "executors on " + SparkEnv.get().blockManager().blockManagerId().host() + " fell back to the scalar"
                + " kernels, which give the same counts more slowly: " + Backend.explanation();
    }
}
