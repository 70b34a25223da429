package io.polarlane.cli.results;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values by key, in order. A value is a number, text, a boolean or null; in JSON also a list or a map. */
public final class Row {
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
    private final Map<String, @Nullable Object> details = new LinkedHashMap<>();
    private final Map<String, String> shown = new LinkedHashMap<>();

    /** Adds a value for every format. JSON has no NaN or infinity, so those become null. */
    public Row put(String key, @Nullable Object value) {
        values.put(key, value instanceof Double number && !Double.isFinite(number) ? null : value);
        return this;
    }

    /** Adds a value that only JSON holds. */
    public Row detail(String key, @Nullable Object value) {
        details.put(key, value);
        return this;
    }

    /** Sets the table's cell in the column {@code key}, in place of the formatted value. */
    public Row show(String key, String text) {
        shown.put(key, text);
        return this;
    }

    Map<String, @Nullable Object> values() {
        return Collections.unmodifiableMap(values);
    }

    Map<String, @Nullable Object> withDetails() {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(values);
        all.putAll(details);
        return all;
    }

    @Nullable String shown(String key) {
        return shown.get(key);
    }
}
