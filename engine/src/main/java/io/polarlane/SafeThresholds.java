package io.polarlane;

/** The thresholds of a pruned decoder that names no rule. */
final class SafeThresholds {
    private SafeThresholds() {}

    static DecoderOptions apply(Code code, DecoderOptions options) {
        double gap = code.crc().isPresent() ? 24 : 16;
        return options.withMt(Threshold.nats(-gap)).withGap(Threshold.nats(gap));
    }
}
