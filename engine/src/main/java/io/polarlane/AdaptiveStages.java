package io.polarlane;

import java.util.List;

/** The decoders that {@code ascl} tries, cheapest first. */
final class AdaptiveStages {
    private AdaptiveStages() {}

    static List<DecoderOptions> of(DecoderOptions options) {
        return List.of(
                DecoderOptions.sc().withArithmetic(options.arithmetic()).withBackend(options.backend()), options);
    }
}
