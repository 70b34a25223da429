package io.polarlane.internal.spec;

import io.polarlane.internal.code.Decimal;
import io.polarlane.internal.code.Quote;
import io.polarlane.spi.Key;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A name with its settings, as typed. Names and keys are read in either case. A value with a comma stands in double
 * quotes, within which a quote is doubled, as in CSV.
 *
 * @param name in lower case
 * @param settings in the order typed, with the keys as typed
 */
public record Spec(String name, Map<String, String> settings) {
    private static final Pattern QUOTED_SETTING = Pattern.compile("[^=,]*+=\\s*+(?:\"[^\"]*+\")++\\s*+(?=,|\\z)");

    /** Splits a spec. {@code what} it describes and a good {@code example} go into the messages. */
    public static Spec read(String text, String what, String example) {
        int colon = text.indexOf(':');
        Map<String, String> settings = new LinkedHashMap<>();
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String setting : colon < 0 ? List.<String>of() : split(text.substring(colon + 1))) {
            int equals = setting.indexOf('=');
            if (equals < 0) {
                throw new IllegalArgumentException(
                        Quote.of(setting) + " in a " + what + " spec is not key=value; write it as in " + example);
            }
            String key = setting.substring(0, equals).strip();
            if (!seen.add(key)) {
                String first = seen.stream().filter(key::equalsIgnoreCase).findFirst().orElse(key);
                throw new IllegalArgumentException("the " + what + " spec gives "
                        + (first.matches("\\w{1,20}") ? first : Quote.of(first)) + " twice; keep one");
            }
            String value = setting.substring(equals + 1).strip();
            settings.put(key, QUOTED_SETTING.matcher(setting).matches()
                    ? value.substring(1, value.length() - 1).replace("\"\"", "\"")
                    : value);
        }
        return new Spec((colon < 0 ? text : text.substring(0, colon)).strip().toLowerCase(Locale.ROOT), settings);
    }

    private static List<String> split(String text) {
        List<String> settings = new ArrayList<>();
        Matcher quoted = QUOTED_SETTING.matcher(text);
        for (int start = 0, end; start <= text.length(); start = end + 1) {
            end = quoted.region(start, text.length()).lookingAt() ? quoted.end() : text.indexOf(',', start);
            end = end < 0 ? text.length() : end;
            settings.add(text.substring(start, end));
        }
        return settings;
    }

    private static String written(String value) {
        boolean plain = !value.contains(",") && !value.startsWith("\"") && value.equals(value.strip());
        return plain ? value : '"' + value.replace("\"", "\"\"") + '"';
    }

    /** The value of a key, if it is given. */
    public Optional<String> get(String key) {
        return settings.entrySet().stream().filter(setting -> setting.getKey().equalsIgnoreCase(key))
                .map(Map.Entry::getValue).findFirst();
    }

    /** The value of a key that must be given as a whole number. */
    public int integer(String key) {
        String text = get(key).orElseThrow(() -> new IllegalArgumentException(
                name + " needs the key " + key + "; add it, as in " + key + "=64"));
        return Decimal.parseInteger(text, key, key + "=64");
    }

    /** The value of a key that is {@code true} or {@code false}, and false unless it is given. */
    public boolean flag(String key) {
        return Key.choice(key, "", "false", "true").read(get(key).orElse("false")).equals("true");
    }

    /** Refuses any key but these. */
    public Spec allowing(String... keys) {
        for (String typed : settings.keySet()) {
            if (Arrays.stream(keys).noneMatch(typed::equalsIgnoreCase)) {
                throw new IllegalArgumentException(name + " has no key " + Quote.of(typed) + "; "
                        + (keys.length == 0 ? "leave it out" : "use " + String.join(", ", keys)));
            }
        }
        return this;
    }

    /** The form that {@link #read} reads back. */
    @Override
    public String toString() {
        StringJoiner spec = new StringJoiner(",", name + ":", "").setEmptyValue(name);
        settings.forEach((key, value) -> spec.add(key + "=" + written(value)));
        return spec.toString();
    }
}
