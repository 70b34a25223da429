package io.polarlane.internal.spec;

import io.polarlane.internal.code.Decimal;
import io.polarlane.spi.Key;
import java.util.Locale;

/** An amount of path metric with the unit that it was given in: nats, or else bits. */
public record Margin(double value, boolean nats) {
    private static final double LN_2 = Math.log(2);

    public Margin {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a threshold must be finite; leave a rule out to switch it off");
        }
        // −0 becomes 0, so that the two are equal.
        value += 0.0;
    }

    public static Margin ofNats(double value) {
        return new Margin(value, true);
    }

    /** Reads {@code -5} or {@code -5bits} as bits, and {@code -5nats} as nats. */
    public static Margin parse(String key, String text) {
        String spec = text.toLowerCase(Locale.ROOT);
        String number = spec.replaceFirst("(bit|nat)s?$", "");
        String example = key + (key.equals("mt") ? "=-12" : "=12");
        return new Margin(Decimal.parse(number, key, example + " (bits) or " + example + "nats"),
                spec.startsWith("nat", number.length()));
    }

    /** A key for a distance between path metrics, which cannot be negative. */
    public static Key<Margin> key(String name, String help) {
        return Key.of(name, help, text -> {
            Margin margin = parse(name, text);
            if (margin.inBits() < 0) {
                throw new IllegalArgumentException(
                        name + "=" + margin + " is negative; use 0 or more, as in " + name + "=16nats");
            }
            return margin;
        });
    }

    public double inBits() {
        return nats ? value / LN_2 : value;
    }

    public double inNats() {
        return nats ? value : value * LN_2;
    }

    @Override
    public String toString() {
        return Decimal.format(value) + (nats ? "nats" : "");
    }
}
