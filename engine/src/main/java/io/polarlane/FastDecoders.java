package io.polarlane;

import io.polarlane.core.TreeDecoder;
import io.polarlane.exact.ExactListDecoder;

/** Makes the lockstep list decoder. */
final class FastDecoders {
    private FastDecoders() {}

    /** With {@code wholeList} false only the best path is wanted, which lets the decoder drop the rest early. */
    static TreeDecoder list(Code code, DecoderOptions options, boolean wholeList) {
        return new ExactListDecoder(code.framing().mother(), options.listSize(),
                options.mt().map(Threshold::inBits).orElse(Double.NEGATIVE_INFINITY),
                options.gap().map(Threshold::inBits).orElse(Double.POSITIVE_INFINITY));
    }
}
