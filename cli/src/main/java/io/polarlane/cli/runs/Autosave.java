package io.polarlane.cli.runs;

import io.polarlane.bench.Channel;
import io.polarlane.bench.CurvePoint;
import io.polarlane.cli.io.OnExit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds the latest counts of a run, and saves them every few seconds, when closed, and on Ctrl-C. Saving has its own
 * thread, so a slow disk does not hold up the decoders. Thread-safe.
 */
public final class Autosave implements AutoCloseable {
    private static final Duration PERIOD = Duration.ofSeconds(2);

    /** Writes a run; {@code last} says that no other save will follow. */
    @FunctionalInterface
    public interface Store {
        void save(SavedRun run, boolean last) throws IOException;
    }

    private final SavedRun start;
    private final Store store;
    private final Map<Channel, CurvePoint> points = new ConcurrentHashMap<>();
    private final AtomicBoolean changed = new AtomicBoolean();
    private final Runnable onExit;
    private volatile @Nullable Throwable failure;
    private boolean closed;

    /** Starts saving. {@code interrupted} hears what became of the run if the JVM is told to end. */
    public Autosave(SavedRun start, Store store, Consumer<@Nullable Throwable> interrupted) {
        this.start = start;
        this.store = store;
        start.points().forEach(point -> points.put(point.channel(), point));
        onExit = () -> {
            try {
                saveLast();
                interrupted.accept(null);
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                interrupted.accept(e);
            }
        };
        OnExit.add(onExit);
        Thread.ofPlatform().name("polarlane-save").daemon().start(this::saveOften);
    }

    /** Takes a point's newest counts. If a save has failed, it throws: work that cannot be kept should stop. */
    public void update(CurvePoint point) {
        points.put(point.channel(), point);
        changed.set(true);
        switch (failure) {
            case IOException e -> throw new UncheckedIOException(e);
            case RuntimeException e -> throw e;
            case Error e -> throw e;
            case null, default -> { }
        }
    }

    public SavedRun latest() {
        return start.with(start.plan().points().stream().map(points::get).filter(Objects::nonNull).toList());
    }

    private synchronized void saveOften() {
        try {
            while (!closed) {
                wait(PERIOD.toMillis());
                if (!closed && changed.getAndSet(false)) {
                    store.save(latest(), false);
                }
            }
        } catch (IOException | RuntimeException | Error e) {
            failure = e;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void saveLast() throws IOException {
        boolean due = !closed && !points.isEmpty();
        closed = true;
        notifyAll();
        if (due) {
            store.save(latest(), true);
        }
    }

    @Override
    public void close() throws IOException {
        // Python's Ctrl-C is an interrupt, under which no file could be written.
        boolean interrupted = Thread.interrupted();
        try {
            saveLast();
        } finally {
            OnExit.remove(onExit);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
