package io.polarlane.cli.commands;

import io.polarlane.cli.frames.FrameReader;
import java.util.Random;

/** Payloads that depend on the seed alone: {@link Random}'s sequence is the same in every JVM. */
final class RandomPayloads implements FrameReader {
    private final long frames;
    private final Random random;
    private long made;

    RandomPayloads(long frames, long seed) {
        this.frames = frames;
        random = new Random(seed);
    }

    @Override
    public boolean read(float[] frame) {
        int word = 0;
        for (int i = 0; i < frame.length; i++) {
            word = i % Integer.SIZE == 0 ? random.nextInt() : word >>> 1;
            frame[i] = word & 1;
        }
        return made++ < frames;
    }

    @Override
    public long frames() {
        return frames;
    }
}
