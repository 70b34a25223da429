package io.polarlane.bench;

import io.polarlane.Llrs;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;

/** What a {@link SpeedMeter} was told. It is not changed once a meter has it. */
final class SpeedSettings implements Cloneable, Serializable {
    private static final long serialVersionUID = 1;

    Duration time = Duration.ofSeconds(1);
    Duration maxWarmUp = Duration.ofSeconds(12);
    int threads = 1;
    /** Frames a second; 0 for back to back. */
    double rate;
    /** 0 for the default. */
    int frames;
    /** The deepest percentile that the frames must reach; 0 for none. */
    double percentile;
    /** Whether the default frames reach p99.99, as far as the decoders are quick enough. */
    boolean deepTails;
    boolean phases;
    int batch = 1;
    /** 1 for none. */
    int secondBatch = 1;
    Llrs.Type llrType = Llrs.Type.F32;
    /** 0 for none. */
    long deadlineNanos;
    /** The share of calls that may miss the deadline; 0 if none was given. */
    double miss;
    /** One for each thread, or none. */
    @SuppressWarnings("serial") // The JDK's immutable lists are serializable.
    List<Integer> cpus = List.of();

    SpeedSettings copy() {
        try {
            return (SpeedSettings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
