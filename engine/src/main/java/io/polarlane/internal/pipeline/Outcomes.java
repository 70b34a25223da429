package io.polarlane.internal.pipeline;

import io.polarlane.spi.PayloadDecoder;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where a batch's results go. Each code block adds its share to its frame's entries. */
public final class Outcomes {
    public final byte[] payloads;
    public final boolean[] passed;
    /** Each frame's {@link BlockDecoder#identity}. */
    public final int[] identities;
    /** For each of the decoder's counters, or for none, a count for each frame. */
    public final long[][] counts;
    /** Null unless it is asked for, since it takes a pass over the frame. */
    public final double @Nullable [] metrics;
    /** Null unless it is asked for, and then the decoder must be one of soft stages. */
    public @Nullable SoftOutcomes soft;
    /** Whether payloads that were written to native memory may stay there until {@link #fetchPayloads}. */
    public boolean fetchesLate;

    private @Nullable MemorySegment nativePayloads;
    /** The bytes there that {@link #payloads} lacks. */
    private int unfetched;
    /** Names the decoder that wrote them. */
    private Function<Throwable, RuntimeException> blame = IllegalStateException::new;

    public Outcomes(int frames, int payloadLength, int counters, boolean withMetrics) {
        payloads = new byte[frames * payloadLength];
        passed = new boolean[frames];
        identities = new int[frames];
        counts = new long[counters][frames];
        metrics = withMetrics ? new double[frames] : null;
    }

    /** Brings {@link #payloads} up to date, and refuses any that are not bits. */
    public void fetchPayloads() {
        if (unfetched > 0) {
            MemorySegment.copy(nativePayloads(), ValueLayout.JAVA_BYTE, 0, payloads, 0, unfetched);
            int all = 0;
            for (int i = 0; i < unfetched; i++) {
                all |= payloads[i];
            }
            unfetched = 0;
            if ((all & ~1) != 0) {
                throw blame.apply(new IllegalArgumentException(
                        "its payloads hold bytes other than 0 and 1; write one bit to a byte, as in bit & 1"));
            }
        }
    }

    /** Where a decoder outside the JVM writes the payloads. */
    MemorySegment nativePayloads() {
        if (nativePayloads == null) {
            nativePayloads = Arena.ofAuto().allocate(payloads.length, PayloadDecoder.ALIGNMENT);
        }
        return nativePayloads;
    }

    void filledNatively(int bytes, Function<Throwable, RuntimeException> writer) {
        blame = writer;
        unfetched = bytes;
        if (!fetchesLate) {
            fetchPayloads();
        }
    }

    void clear(int frames) {
        unfetched = 0;
        Arrays.fill(passed, 0, frames, true);
        for (long[] counter : counts) {
            Arrays.fill(counter, 0, frames, 0);
        }
        if (metrics != null) {
            Arrays.fill(metrics, 0, frames, 0);
        }
    }
}
