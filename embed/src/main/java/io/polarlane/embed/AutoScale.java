package io.polarlane.embed;

import io.polarlane.Code;
import io.polarlane.ScaleEstimate;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** Turns a stream of frames into true LLRs, each by the factor that is estimated from it and those before. */
public final class AutoScale {
    private final ScaleEstimate estimate;
    private final float[] frame;

    public AutoScale(Code code) {
        estimate = new ScaleEstimate(code);
        frame = new float[code.length()];
    }

    /** Multiplies the next frames of floats in place. */
    public void apply(long llrs, long frames) {
        long frameBytes = (long) frame.length * Float.BYTES;
        for (long row = 0; row < frames; row++) {
            MemorySegment memory = Memory.at(llrs + row * frameBytes, frameBytes);
            MemorySegment.copy(memory, ValueLayout.JAVA_FLOAT, 0, frame, 0, frame.length);
            estimate.add(frame);
            float factor = (float) estimate.factor();
            for (int i = 0; i < frame.length; i++) {
                frame[i] *= factor;
            }
            MemorySegment.copy(frame, 0, memory, ValueLayout.JAVA_FLOAT, 0, frame.length);
        }
    }
}
