package io.polarlane.internal.spec;

import io.polarlane.spi.Key;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The values of one decoder's keys, and what its caller told it besides. Immutable.
 *
 * @param values by key name, in the form that a spec shows
 * @param ebn0 the channel's Eb/N0 in dB; like the trace, it is no part of the spec
 */
public record Settings(String name, List<Key<?>> keys, Map<String, String> values, @Nullable Double ebn0,
        @Nullable Consumer<String> trace) {
    /** Every key at its default. */
    public static Settings of(String name, List<Key<?>> keys) {
        Map<String, String> values = new HashMap<>();
        keys.forEach(key -> key.usual().ifPresent(value -> values.put(key.name(), value.toString())));
        return new Settings(name, keys, Map.copyOf(values), null, null);
    }

    /** The key of this name, in either case. */
    public Optional<Key<?>> key(String typed) {
        return keys.stream().filter(key -> key.name().equalsIgnoreCase(typed)).findFirst();
    }

    /** The key's value, if this decoder has the key and it is set. */
    public <T> Optional<T> find(Key<T> key) {
        return Optional.ofNullable(values.get(key.name())).map(key::read);
    }

    /** The value of a key that has a default, or that was filled in. */
    public <T> T get(Key<T> key) {
        return find(key).orElseThrow();
    }

    /** Sets a key to a value, or to the text of one. */
    public Settings with(Key<?> key, Object value) {
        if (key(key.name()).isEmpty()) {
            throw new IllegalStateException(name + " does not declare the key " + key.name());
        }
        Map<String, String> changed = new HashMap<>(values);
        changed.put(key.name(), key.read(value.toString()).toString());
        return new Settings(name, keys, Map.copyOf(changed), ebn0, trace);
    }

    public Settings withEbN0(double decibels) {
        return new Settings(name, keys, values, decibels, trace);
    }

    public Settings withTrace(Consumer<String> lines) {
        return new Settings(name, keys, values, ebn0, lines);
    }

    /** The spec, with the keys in their declared order. */
    @Override
    public String toString() {
        Map<String, String> shown = new LinkedHashMap<>();
        for (Key<?> key : keys) {
            String value = values.get(key.name());
            if (value != null && key.shows(value)) {
                shown.put(key.name(), value);
            }
        }
        return new Spec(name, shown).toString();
    }
}
