package io.polarlane.bench;

import io.polarlane.Backend;
import io.polarlane.DecoderOptions;

/** Spares decoders their start on the scalar kernels, where it is known that this would only lose time. */
final class VectorStart {
    /** From this many LLRs on, a point is a large job. */
    private static final long LARGE_POINT = 1 << 24;

    private final Experiment experiment;
    private boolean started;

    VectorStart(Experiment experiment) {
        this.experiment = experiment;
    }

    /** The same decoder, but on the vector kernels from its first frame if {@code auto} would ever use them. */
    static DecoderOptions of(DecoderOptions options) {
        return options.backend() == Backend.AUTO && Backend.AUTO.bits() > 0 ? options.withBackend(Backend.VECTOR)
                : options;
    }

    /** Hears that the point will take about this many frames or more. One call at a time. */
    void expect(double frames) {
        if (started || frames * experiment.code().length() < LARGE_POINT) {
            return;
        }
        started = true;
        for (DecoderOptions options : experiment.decoders()) {
            if (options.arithmetic() == DecoderOptions.Arithmetic.FAST && !of(options).equals(options)) {
                // Once one decoder is on vectors, all of its kind in this JVM follow.
                experiment.code().decoder(of(options));
            }
        }
    }
}
