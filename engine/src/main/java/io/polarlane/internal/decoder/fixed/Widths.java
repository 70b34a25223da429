package io.polarlane.internal.decoder.fixed;

import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.Key;
import java.util.List;
import java.util.stream.Stream;

/** The bits of a channel LLR, of an inner one and of a path metric, and how many of them lie behind the point. */
public record Widths(int llr, int internal, int metric, int frac) {
    private static final int MIN = 3;
    private static final int MAX = 16;
    private static final int USUAL_LLR = 6;

    private static final Key<Integer> LLR = key("llr", "the bits of a channel LLR; the default is 6", MIN, MAX);
    private static final Key<Integer> INTERNAL =
            key("internal", "the bits of an inner LLR; the default is one more than llr", MIN, MAX);
    private static final Key<Integer> METRIC =
            key("metric", "the bits of a path metric; the default is one more than internal", MIN, MAX);
    private static final Key<Integer> FRAC =
            key("frac", "the bits behind the point; the default is llr - 5, or 0", 0, MAX - 1);
    private static final List<Key<?>> KEYS = List.of(LLR, INTERNAL, METRIC, FRAC);

    /** Refuses widths that contradict each other. */
    public Widths {
        if (internal < llr) {
            throw new IllegalArgumentException("internal=" + internal + " cannot hold a channel LLR of llr=" + llr
                    + " bits; use internal=" + llr + " or more, or a smaller llr");
        }
        if (frac >= llr) {
            throw new IllegalArgumentException("frac=" + frac + " does not fit in llr=" + llr
                    + " bits, of which one is the sign; use frac=" + (llr - 1) + " or less, or a larger llr");
        }
    }

    /** A family's own keys, then the widths, and last the back end. */
    public static List<Key<?>> keysWith(Key<?>... own) {
        return Stream.of(List.of(own), KEYS, List.<Key<?>>of(Keys.BACKEND)).flatMap(List::stream).toList();
    }

    /** Those that the settings name, and the defaults for the others. */
    public static Widths of(Settings settings) {
        int llr = settings.find(LLR).orElse(Math.min(USUAL_LLR, settings.find(INTERNAL).orElse(MAX)));
        int internal = settings.find(INTERNAL).orElse(Math.min(llr + 1, MAX));
        return new Widths(llr, internal, settings.find(METRIC).orElse(Math.min(internal + 1, MAX)),
                settings.find(FRAC).orElse(Math.max(llr - 5, 0)));
    }

    /** Fills in every width under {@code arith=fixed}, and refuses any without it. */
    public static Settings resolve(Settings settings) {
        if (Keys.isFixed(settings)) {
            Widths widths = of(settings);
            return settings.with(LLR, widths.llr).with(INTERNAL, widths.internal).with(METRIC, widths.metric)
                    .with(FRAC, widths.frac);
        }
        for (Key<?> key : KEYS) {
            if (settings.find(key).isPresent()) {
                throw new IllegalArgumentException(
                        key.name() + " is a width of the bit-true model; add arith=fixed, or leave it out");
            }
        }
        return settings;
    }

    /** A channel LLR in steps. */
    int quantise(float nats) {
        int most = (1 << (llr - 1)) - 1;
        return Math.clamp((long) Math.rint(Math.scalb((double) nats, frac)), -most, most);
    }

    /** The whole steps within a threshold. One that is off gives more than any sum of metrics. */
    int threshold(double nats) {
        return Math.clamp((long) Math.scalb(nats, frac), 0, 1 << (MAX + 1));
    }

    private static Key<Integer> key(String name, String help, int least, int most) {
        Key<Integer> range = Key.integer(name, help, least, least, most);
        return Key.of(name, "With arith=fixed, " + help, range::read);
    }
}
