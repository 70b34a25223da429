package io.polarlane.bench;

import java.util.function.Supplier;

/**
 * Something to time: calls on a pool of frames that was made beforehand.
 *
 * @param calls gives each thread a call of its own
 * @param pass the pool's size, and the frames in a call
 * @param allocationFree whether the warm-up should wait until the call allocates nothing
 * @param mayWait whether the call is somebody else's, and so may wait for a device or for threads of its own
 */
record Workload(Supplier<Call> calls, Pass pass, boolean allocationFree, boolean mayWait) {
    /** The work between two readings of the clock. It belongs to one thread. */
    @FunctionalInterface
    interface Call {
        /** Works on {@code frames} frames of the pool, from {@code firstFrame} on. */
        void run(int firstFrame, int frames);
    }

    /** A call that does all its work on the calling thread. */
    Workload(Supplier<Call> calls, Pass pass, boolean allocationFree) {
        this(calls, pass, allocationFree, false);
    }
}
