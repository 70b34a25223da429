package io.polarlane.spi;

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

    /** A decimal number. A spec always shows it. */
    public static Key<Double> number(String name, String help, double usual) {
        return new Key<>(name, help, text -> Decimal.parse(text, name, name + "=" + usual), usual, true);
    }

    /** Any text, such as a path, just as it is typed. It has no value until it is given. */
    public static Key<String> text(String name, String help) {
        return of(name, help, Function.identity());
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

    /** This key with a default that a spec shows. */
    public Key<T> byDefault(T value) {
        return new Key<>(name, help, reader, value, true);
    }

    /** Its name in a spec, where it is read in either case. */
    public String name() {
        return name;
    }

    /** One line of help, with the default. */
    public String help() {
        return usual == null ? help : help + " (default: " + usual + ")";
    }

    /** The value that this text stands for. */
    public T read(String text) {
        return reader.apply(text);
    }

    /** Its default, if it has one. */
    public Optional<T> usual() {
        return Optional.ofNullable(usual);
    }

    /** Whether a spec shows the key at this value. */
    public boolean shows(String value) {
        return shownWhenUsual || usual == null || !usual.toString().equals(value);
    }
}
