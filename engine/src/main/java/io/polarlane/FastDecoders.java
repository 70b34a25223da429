package io.polarlane;

import io.polarlane.core.TreeDecoder;
import io.polarlane.fast.LockstepDecoder;

/** Makes the lockstep list decoder. */
final class FastDecoders {
    private FastDecoders() {}

    /** With {@code wholeList} false only the best path is wanted, which lets the decoder drop the rest early. */
    static TreeDecoder list(Code code, DecoderOptions options, boolean wholeList) {
        return new LockstepDecoder(code.framing().mother(), options.listSize(),
                options.mt().map(Threshold::inNats).orElse(Double.NEGATIVE_INFINITY),
                options.gap().map(Threshold::inNats).orElse(Double.POSITIVE_INFINITY),
                wholeList, KernelChoice.of(options.backend()));
    }
}
