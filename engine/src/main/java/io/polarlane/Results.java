package io.polarlane;

import io.polarlane.internal.code.Quote;
import io.polarlane.internal.pipeline.Outcomes;
import io.polarlane.internal.pipeline.SoftOutcomes;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * What a decoder made of a batch. {@link Decoder#newResults} makes one, and each call overwrites it. Frames are counted
 * from the first of the call. It belongs to one thread.
 */
public final class Results {
    /** What costs time, and so is worked out only when it is asked for. Later releases may add more. */
    public enum Output {
        /** Each frame's {@link Results#metric}. */
        METRICS,
        /** Each frame's {@link Results#confidence}. It needs {@code scl} or {@code pscl}. */
        CONFIDENCE,
        /** The {@link Results#softLlrs}, and the confidence with them. It needs {@code scl} or {@code pscl}. */
        SOFT
    }

    private final int payloadLength;
    private final List<String> counters;
    private final Outcomes outcomes;
    private int frames;

    Results(int capacity, int payloadLength, int length, List<String> counters, List<Output> outputs) {
        boolean soft = outputs.contains(Output.SOFT);
        int most = (Integer.MAX_VALUE - Long.SIZE) / (soft ? length : payloadLength);
        if (capacity < 0 || capacity > most) {
            throw new IllegalArgumentException("results cannot hold " + capacity + " frames of K = " + payloadLength
                    + "; use 0 to " + most + ", and several calls for more");
        }
        this.payloadLength = payloadLength;
        this.counters = counters;
        outcomes = new Outcomes(capacity, payloadLength, counters.size(), outputs.contains(Output.METRICS));
        outcomes.fetchesLate = true;
        if (soft || outputs.contains(Output.CONFIDENCE)) {
            outcomes.soft = new SoftOutcomes(capacity, length, soft);
        }
    }

    /** The most frames that one call can take. */
    public int capacity() {
        return outcomes.passed.length;
    }

    /** Whether the results have room for this output. */
    public boolean has(Output output) {
        return switch (output) {
            case METRICS -> outcomes.metrics != null;
            case CONFIDENCE -> outcomes.soft != null;
            case SOFT -> outcomes.soft != null && outcomes.soft.llrs != null;
        };
    }

    /** The frames of the last call; 0 if it was refused. */
    public int frames() {
        return frames;
    }

    /** K bits for each frame, one to a byte. This is the array that the next call overwrites, and no copy. */
    public byte[] payloads() {
        // The caller may keep the array, so from now on every call must fill it.
        outcomes.fetchesLate = false;
        outcomes.fetchPayloads();
        return outcomes.payloads;
    }

    /** A copy of one frame's K bits. */
    public byte[] payload(int frame) {
        int start = checked(frame) * payloadLength;
        outcomes.fetchPayloads();
        return Arrays.copyOfRange(outcomes.payloads, start, start + payloadLength);
    }

    /** False if the frame failed. */
    public boolean passed(int frame) {
        return outcomes.passed[checked(frame)];
    }

    /**
     * What the decoder found besides the payload. For a DCI it is the RNTI. For a PBCH without an SS block's index, it
     * is the last bits of that index, if the frame was scrambled. Otherwise, and where the frame failed, it is −1.
     */
    public int identity(int frame) {
        return passed(frame) ? outcomes.identities[frame] : -1;
    }

    /** How many frames failed. */
    public int failures() {
        int failures = 0;
        for (int i = 0; i < frames; i++) {
            failures += outcomes.passed[i] ? 0 : 1;
        }
        return failures;
    }

    /** How unlikely the frame's answer is, as {@link Decoder#metric} defines it. It needs {@link Output#METRICS}. */
    public double metric(int frame) {
        if (outcomes.metrics == null) {
            throw new IllegalStateException("these results have no metrics; pass Output.METRICS to newResults");
        }
        return outcomes.metrics[checked(frame)];
    }

    /**
     * The probability that the frame's payload is right, if a codeword was sent and the LLRs are true ones. A CRC
     * counts in it, and it is 0 for a frame that failed. It needs {@link Output#CONFIDENCE}.
     */
    public double confidence(int frame) {
        if (outcomes.soft == null) {
            throw new IllegalStateException("these results have no confidence; pass Output.CONFIDENCE to newResults");
        }
        return outcomes.soft.confidences[checked(frame)];
    }

    /**
     * N posterior LLRs for each frame, one for each bit sent, within ±70. Subtract the channel's for the extrinsic
     * ones. This is the array that the next call overwrites, and no copy. It needs {@link Output#SOFT}.
     */
    public float[] softLlrs() {
        if (outcomes.soft == null || outcomes.soft.llrs == null) {
            throw new IllegalStateException("these results have no soft LLRs; pass Output.SOFT to newResults");
        }
        return outcomes.soft.llrs;
    }

    /** One frame's count, under a name from {@link Decoder#counters}. */
    public long count(String counter, int frame) {
        return counts(counter)[checked(frame)];
    }

    /** The sum of the frames' counts. */
    public long total(String counter) {
        long[] counts = counts(counter);
        long total = 0;
        for (int i = 0; i < frames; i++) {
            total += counts[i];
        }
        return total;
    }

    /** Empties the results, and checks that they can take a decoder's batch. */
    Outcomes open(int batch, int decodersPayloadLength, int decodersLength, List<String> decodersCounters) {
        frames = 0;
        boolean sameCounters = counters.size() == decodersCounters.size();
        for (int i = 0; sameCounters && i < counters.size(); i++) {
            sameCounters = counters.get(i).equals(decodersCounters.get(i));
        }
        boolean sameLength = outcomes.soft == null || outcomes.soft.length == decodersLength;
        if (payloadLength != decodersPayloadLength || !sameLength || !sameCounters) {
            throw new IllegalArgumentException("the results belong to another decoder; use this one's newResults");
        }
        if (batch < 0 || batch > capacity()) {
            throw new IllegalArgumentException("the results hold 0 to " + capacity() + " frames, not " + batch
                    + "; decode fewer in a call, or make larger results");
        }
        return outcomes;
    }

    void close(int batch) {
        frames = batch;
    }

    private long[] counts(String counter) {
        int index = counters.indexOf(counter);
        if (index < 0) {
            throw new IllegalArgumentException(
                    "this decoder has no counter " + Quote.of(counter) + "; use " + String.join(", ", counters));
        }
        return outcomes.counts[index];
    }

    private int checked(int frame) {
        return Objects.checkIndex(frame, frames);
    }
}
