package io.polarlane;

import java.util.ArrayList;
import java.util.List;

/** The decoders that {@code ascl} tries, cheapest first. The last is the one asked for, so no other need be safe. */
final class AdaptiveStages {
    private static final int FIRST_LIST = 4;
    private static final double FIRST_GAP_NATS = 6;
    private static final double GAP_STEP_NATS = 4;

    private AdaptiveStages() {}

    static List<DecoderOptions> of(DecoderOptions options) {
        List<DecoderOptions> stages = new ArrayList<>();
        stages.add(DecoderOptions.sc());
        double widest = options.gap().map(Threshold::inNats).orElse(Double.POSITIVE_INFINITY);
        double gap = FIRST_GAP_NATS;
        for (int size = FIRST_LIST; size < options.listSize() && gap < widest; size *= 4) {
            stages.add(DecoderOptions.pscl(size).withGap(Threshold.nats(gap)));
            gap += GAP_STEP_NATS;
        }
        stages.replaceAll(stage -> stage.withArithmetic(options.arithmetic()).withBackend(options.backend()));
        stages.add(options);
        return stages;
    }
}
