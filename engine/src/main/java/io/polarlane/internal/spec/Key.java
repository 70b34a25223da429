package io.polarlane.internal.spec;

import io.polarlane.internal.code.Decimal;
import io.polarlane.internal.code.Quote;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One option of a decoder. Parsing, formatting, equality and help all follow from this declaration. Immutable.
 *
 * @param <T> its value, whose {@code toString} is the form in a spec
 */
public final class Key<T> {
    private final String name;
    private final String help;
    private final Function<String, T> reader;
    private final @Nullable T usual;
    private final boolean shownWhenUsual;

    private Key(String name, String help, Function<String, T> reader, @Nullable T usual, boolean shownWhenUsual) {
        this.name = name;
        this.help = help;
        this.reader = reader;
        this.usual = usual;
        this.shownWhenUsual = shownWhenUsual;
    }

    /** A key that has no value until it is given. The reader refuses a bad one, and names the fix. */
    public static <T> Key<T> of(String name, String help, Function<String, T> reader) {
        return new Key<>(name, help, reader, null, false);
    }

    /** A whole number in a range. A spec always shows it. */
    public static Key<Integer> integer(String name, String help, int usual, int min, int max) {
        return new Key<>(name, help, text -> {
            int value = Decimal.parseInteger(text, name, name + "=" + usual);
            if (value < min || value > max) {
                throw new IllegalArgumentException(
                        name + " = " + value + " is out of range; use " + min + " to " + max);
            }
            return value;
        }, usual, true);
    }

    /** One of some words. The first is the default, which a spec leaves out. */
    public static Key<String> choice(String name, String help, String... words) {
        List<String> choices = List.of(words);
        return new Key<>(name, help, text -> {
            String word = text.strip().toLowerCase(Locale.ROOT);
            if (!choices.contains(word)) {
                throw new IllegalArgumentException(
                        "unknown " + name + " " + Quote.of(text) + "; use " + String.join(", ", choices));
            }
            return word;
        }, words[0], false);
    }

    /** A distance between path metrics, which cannot be negative. */
    public static Key<Margin> margin(String name, String help) {
        return of(name, help, text -> {
            Margin margin = Margin.parse(name, text);
            if (margin.inBits() < 0) {
                throw new IllegalArgumentException(
                        name + "=" + margin + " is negative; use 0 or more, as in " + name + "=16nats");
            }
            return margin;
        });
    }

    /** This key with a default that a spec shows. */
    public Key<T> byDefault(T value) {
        return new Key<>(name, help, reader, value, true);
    }

    public String name() {
        return name;
    }

    public String help() {
        return usual == null ? help : help + " (default: " + usual + ")";
    }

    public T read(String text) {
        return reader.apply(text);
    }

    Optional<T> usual() {
        return Optional.ofNullable(usual);
    }

    boolean shows(String value) {
        return shownWhenUsual || usual == null || !usual.toString().equals(value);
    }
}
