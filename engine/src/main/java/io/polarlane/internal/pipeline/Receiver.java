package io.polarlane.internal.pipeline;

import io.polarlane.internal.pipeline.stage.Counter;
import java.util.List;

/** Turns the LLRs of the bits sent into payloads. It is all that stands behind a {@code Decoder}. */
public sealed interface Receiver permits Changeover, FrameDecoder, OutsideReceiver {
    /** The names of the counters, starting with {@link Counter#ALWAYS}. */
    List<String> counters();

    /** Decodes one frame, and tells whether it passed. */
    boolean decode(float[] llrs, byte[] payload);

    /** Decodes {@code frames} frames from {@code first}, which the caller has checked to be there. */
    void decode(LlrSource source, long first, int frames, Outcomes outcomes);

    /** Decodes one frame, and returns its final list, best first. */
    List<FinalList.Entry> decodeList(float[] llrs);

    /** The metric of the last frame that was decoded alone. */
    double metric();

    /** A count of the last frame that was decoded alone, by its place in {@link #counters}. */
    long count(int counter);
}
