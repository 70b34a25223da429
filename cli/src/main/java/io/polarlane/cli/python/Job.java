package io.polarlane.cli.python;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.polarlane.DecoderOptions;
import io.polarlane.bench.CustomChannel;
import io.polarlane.cli.Keywords;
import io.polarlane.cli.options.ChannelOptions;
import io.polarlane.cli.options.DecoderChoice;
import io.polarlane.cli.results.Findings;
import io.polarlane.cli.terminal.Host;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A job such as {@code simulate}. Once it is set up, it runs on a thread of its own, which Python watches and ends. */
public final class Job implements Host {
    /** The latest word on the job's progress. */
    public record Step(String task, double done, Supplier<String> state) {}

    private final Keywords keywords;
    private final Thread thread = Thread.ofPlatform().name("polarlane-job").daemon().unstarted(this::work);
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private volatile Step step = new Step("", 0, () -> "");
    private volatile boolean cancelled;
    private volatile @Nullable Findings results;
    private volatile @Nullable Throwable failure;

    /** Java keeps the folder in which it started, so Python names its own. */
    public Job(String name, String folder) {
        keywords = new Keywords(name, Path.of(folder), this);
    }

    /** As {@link Keywords#set}. */
    public void set(String option, String... values) {
        keywords.set(option, values);
    }

    /** Lets this name stand for a decoder that has no spec. */
    public void define(String name, DecoderOptions decoder) {
        keywords.group(DecoderChoice.class).define(name, decoder);
    }

    public void sendThrough(CustomChannel channel) {
        keywords.group(ChannelOptions.class).use(channel);
    }

    public void start() {
        thread.start();
    }

    /** Waits at most this long, and returns whether the job has ended. */
    public boolean await(long millis) throws InterruptedException {
        return thread.getState() == Thread.State.NEW || thread.join(Duration.ofMillis(millis));
    }

    public void cancel() {
        // In this order, so that the interrupt does not hit the last save of a job that has already stopped.
        thread.interrupt();
        cancelled = true;
    }

    /** Makes the next report of progress throw, which a job may take as a cue to wind up. */
    public void askToEnd() {
        cancelled = true;
    }

    public Step step() {
        return step;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** What ended the job early, if anything did. */
    public @Nullable Throwable failure() {
        return failure;
    }

    /** The results' format, run and rows, as nothing but maps, lists, text, numbers and booleans. */
    public Map<?, ?> document() {
        return new ObjectMapper().convertValue(Objects.requireNonNull(results).document(), Map.class);
    }

    @Override
    public void progress(String task, double done, Supplier<String> state) {
        if (cancelled) {
            throw new CancellationException();
        }
        step = new Step(task, done, state);
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public void found(Findings latest) {
        results = latest;
    }

    private void work() {
        try {
            keywords.call();
        } catch (Exception | Error e) {
            failure = e;
        }
    }
}
