package io.polarlane.cli.io;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * Tasks for when the JVM ends, as on Ctrl-C or SIGTERM. The JVM runs its hooks all at once; these run one by one, the
 * newest first, so that a last save is over before temporary files are swept up. Thread-safe.
 */
public final class OnExit {
    private static final Deque<Runnable> TASKS = new ConcurrentLinkedDeque<>();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> TASKS.forEach(Runnable::run)));
    }

    private OnExit() {}

    public static void add(Runnable task) {
        TASKS.addFirst(task);
    }

    public static void remove(Runnable task) {
        TASKS.remove(task);
    }
}
