package io.polarlane.internal.decoder.sequential;

import io.polarlane.internal.code.Decimal;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Maxima;
import io.polarlane.internal.code.Quote;
import io.polarlane.internal.construction.ChannelAnalysis;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.Key;

/** What {@link Stack} and {@link Fano} share: the work limit, and the bias from the channel. */
final class SequentialSearch {
    static final Key<Integer> LIMIT = Key.of("limit",
            "A frame that needs more visits to nodes fails (default: a million, or more for a long code)",
            SequentialSearch::readLimit);
    private static final int DEFAULT_LIMIT = 1_000_000;

    private SequentialSearch() {}

    static void checkLimit(Framing code, Settings settings) {
        int length = code.mother().length();
        if (settings.find(LIMIT).orElse(length) < length) {
            throw new IllegalArgumentException("limit=" + settings.get(LIMIT) + " would fail every frame, since"
                    + " a frame takes at least " + length + " visits; use that many or more");
        }
    }

    /** The default limit is at least {@code visitsPerBit} times N. */
    static SequentialDecoder.Setup setup(Framing code, Settings settings, int visitsPerBit) {
        int length = code.mother().length();
        ChannelAnalysis channel = Keys.channel(code, settings);
        return new SequentialDecoder.Setup(code.mother(),
                Keys.isExact(settings) ? LlrTree.exact(length) : LlrTree.fast(length),
                channel.cutoffRates(), channel.typicalLlr(),
                settings.find(LIMIT).orElse(Math.max(DEFAULT_LIMIT, visitsPerBit * length)),
                code.hasCrc() ? code.newCrcCheck() : null, Keys.trace(code, settings));
    }

    private static int readLimit(String text) {
        double visits = Decimal.parse(text, "limit", "limit=100000 or limit=1e5");
        if (visits != Math.rint(visits)) {
            throw new IllegalArgumentException(
                    "limit needs a whole number, not " + Quote.of(text) + "; write it as in limit=100000");
        }
        if (visits < 1 || visits > Maxima.VISITS) {
            throw new IllegalArgumentException(
                    "the limit is out of range; give a number of visits from N to " + Maxima.VISITS);
        }
        return (int) visits;
    }
}
