package io.polarlane.cli.runs;

import io.polarlane.DecoderOptions;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A decoder's spec as a result file has it. Such files are passed around, so a spec that could name a library, a
 * plug-in, a Python function or a file is never parsed, and stays text.
 */
final class SavedSpec {
    private static final Pattern SELF_CONTAINED = Pattern.compile(
            "\\s*(sc|scl|pscl|ascl|scflip|stack|pstack|fano)\\s*(:[^:]*)?", Pattern.CASE_INSENSITIVE);

    private SavedSpec() {}

    /** The options of a built-in decoder that refers to nothing outside its spec; else nothing. */
    static Optional<DecoderOptions> parse(String spec) {
        return SELF_CONTAINED.matcher(spec).matches() ? Optional.of(DecoderOptions.parse(spec)) : Optional.empty();
    }
}
