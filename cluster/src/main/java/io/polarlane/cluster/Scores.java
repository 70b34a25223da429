package io.polarlane.cluster;

import io.polarlane.bench.Tally;
import java.io.Serializable;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a task sends back. The tallies travel as one array, which costs the driver least. */
final class Scores implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int FIELDS = Tally.class.getRecordComponents().length;

    private final long[] counts;
    private final int decoders;
    private final long nanos;
    private final @Nullable String fallback;

    Scores(List<List<Tally>> batches, long nanos, @Nullable String fallback) {
        this.nanos = nanos;
        this.fallback = fallback;
        decoders = batches.getFirst().size();
        LongBuffer out = LongBuffer.allocate(batches.size() * decoders * FIELDS);
        batches.forEach(batch -> batch.forEach(tally -> out.put(tally.frames()).put(tally.frameErrors())
                .put(tally.failures()).put(tally.bitErrors()).put(tally.extraErrors()).put(tally.sparedErrors())
                .put(tally.sorts()).put(tally.fgOps()).put(tally.stackEntries()).put(tally.decodeNanos())));
        counts = out.array();
    }

    /** In the order of the frames, each with one tally for each decoder. */
    List<List<Tally>> batches() {
        List<List<Tally>> batches = new ArrayList<>();
        for (LongBuffer in = LongBuffer.wrap(counts); in.hasRemaining(); ) {
            List<Tally> batch = new ArrayList<>(decoders);
            while (batch.size() < decoders) {
                batch.add(new Tally(in.get(), in.get(), in.get(), in.get(), in.get(), in.get(), in.get(), in.get(),
                        in.get(), in.get()));
            }
            batches.add(batch);
        }
        return batches;
    }

    /** The time spent on the frames, without any of Spark's. */
    long nanos() {
        return nanos;
    }

    /** A notice, if the executor had to use the scalar kernels. */
    @Nullable String fallback() {
        return fallback;
    }
}
