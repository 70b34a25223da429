package io.polarlane.embed;

import io.polarlane.Llrs;
import org.jspecify.annotations.Nullable;

/**
 * Shows any address as the start of a frame, without making an object for each call. A view cuts all of memory into
 * frames, so it serves every address that leaves the same remainder by a frame's size. It belongs to one thread.
 */
final class MemoryViews {
    private static final int MOST = 4096;

    private record View(Llrs llrs, long remainder, Llrs.Type type, float scale) {}

    private final int length;
    private final @Nullable View[] views;

    MemoryViews(int length) {
        this.length = length;
        views = new View[Math.min(length, MOST)];
    }

    /** LLRs in which the frame {@link #frameAt} this address starts there. */
    Llrs around(long address, Llrs.Type type, float scale) {
        long frameBytes = (long) length * type.bytes();
        long remainder = address % frameBytes;
        int slot = (int) remainder / type.bytes() % views.length;
        View view = views[slot];
        if (view == null || view.remainder != remainder || view.type != type || view.scale != scale) {
            long bytes = (Long.MAX_VALUE / frameBytes - 1) * frameBytes;
            view = new View(Llrs.of(Memory.at(remainder, bytes), type, scale), remainder, type, scale);
            views[slot] = view;
        }
        return view.llrs;
    }

    long frameAt(long address, Llrs.Type type) {
        return address / ((long) length * type.bytes());
    }
}
