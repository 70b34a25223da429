package io.polarlane.bench;

import java.io.Serializable;

/**
 * One pass over a pool, cut into calls. Only the last call can have fewer frames than a batch.
 *
 * @param frames the size of the pool
 * @param batch frames a call
 */
record Pass(int frames, int batch) implements Serializable {
    int calls() {
        return Math.ceilDiv(frames, batch);
    }

    /** The same pool in calls of another size, or in one call if it has fewer frames than that. */
    Pass inBatchesOf(int size) {
        return new Pass(frames, Math.min(frames, size));
    }

    /** Where a call starts. Calls are numbered on through all passes. */
    int firstFrame(long call) {
        return Math.floorMod(call, calls()) * batch;
    }

    int framesFrom(int firstFrame) {
        return Math.min(batch, frames - firstFrame);
    }
}
