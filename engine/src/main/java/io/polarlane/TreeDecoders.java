package io.polarlane;

import io.polarlane.DecoderOptions.Algorithm;
import io.polarlane.DecoderOptions.Arithmetic;
import io.polarlane.core.MotherCode;
import io.polarlane.core.TreeDecoder;
import io.polarlane.exact.ExactListDecoder;

/** Turns options into the tree decoders that carry them out. */
final class TreeDecoders {
    private static final long MAX_LIST_VALUES = 1L << 26;

    private TreeDecoders() {}

    /** Checks the options against the code, and fills in default thresholds. */
    static DecoderOptions resolve(Code code, DecoderOptions options) {
        int length = code.framing().mother().length();
        if ((long) length * options.listSize() > MAX_LIST_VALUES) {
            throw new IllegalArgumentException("N*L = " + length + "*" + options.listSize()
                    + " is above the limit of 2^26; use L = " + MAX_LIST_VALUES / length + " or less, or a smaller N");
        }
        if (options.algorithm() == Algorithm.ASCL && code.crc().isEmpty()) {
            throw new IllegalArgumentException("ascl needs a CRC to know when to stop; add one, or use pscl");
        }
        boolean bare = options.prunes() && options.mt().isEmpty() && options.gap().isEmpty();
        return bare ? SafeThresholds.apply(code, options) : options;
    }

    /** The decoders to try in turn while the CRC fails. Without {@code wholeList} only the best path is wanted. */
    static TreeDecoder[] stages(Code code, DecoderOptions options, boolean wholeList) {
        if (options.algorithm() == Algorithm.ASCL) {
            return AdaptiveStages.of(options).stream()
                    .map(stage -> list(code, stage, wholeList)).toArray(TreeDecoder[]::new);
        }
        return new TreeDecoder[] {list(code, options, wholeList)};
    }

    private static TreeDecoder list(Code code, DecoderOptions options, boolean wholeList) {
        if (options.arithmetic() == Arithmetic.FAST) {
            return FastDecoders.list(code, options, wholeList);
        }
        MotherCode mother = code.framing().mother();
        return new ExactListDecoder(mother, options.listSize(),
                options.mt().map(Threshold::inBits).orElse(Double.NEGATIVE_INFINITY),
                options.gap().map(Threshold::inBits).orElse(Double.POSITIVE_INFINITY));
    }
}
