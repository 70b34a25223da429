package io.polarlane.internal.pipeline;

import io.polarlane.internal.pipeline.stage.TreeDecoder;

/** The batch that a {@link FrameDecoder} is at. Its frames are numbered from 0, as their outcomes are. */
final class Batch {
    private static final LlrSource NO_LLRS = new LlrSource(new float[0], Float.BYTES, 0, 1);
    private static final Outcomes NO_OUTCOMES = new Outcomes(0, 0, 0, false);

    final FloatWindow window;
    LlrSource source = NO_LLRS;
    Outcomes outcomes = NO_OUTCOMES;

    private final int length;
    private long first;

    Batch(int length) {
        this.length = length;
        window = new FloatWindow(length);
    }

    void open(LlrSource llrs, long firstFrame, Outcomes results) {
        source = llrs;
        first = firstFrame;
        outcomes = results;
    }

    /** Lets go of the caller's arrays. */
    void close() {
        open(NO_LLRS, 0, NO_OUTCOMES);
        window.release();
    }

    /** Where a frame starts in the source. */
    long start(int frame) {
        return (first + frame) * length;
    }

    /** Moves the window to a frame. */
    void show(int frame) {
        window.show(source, start(frame));
    }

    /** Names the first NaN of the frames up to this one, if they have one. */
    void requireNumbersUpTo(int frame) {
        for (int earlier = 0; earlier <= frame; earlier++) {
            requireNumbers(earlier, 0);
        }
    }

    /** Names the first NaN from this position of a frame, if it has one. */
    void requireNumbers(int frame, int from) {
        for (int i = from; i < length; i++) {
            if (Float.isNaN(source.value(start(frame) + i) * source.scale())) {
                throw TreeDecoder.notANumber(i, "frame " + (first + frame));
            }
        }
    }
}
