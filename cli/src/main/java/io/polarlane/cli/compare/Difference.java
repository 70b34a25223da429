package io.polarlane.cli.compare;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Something other than the decoders in which two runs differ, by its key in their JSON. */
record Difference(String key, String title, String a, String b) {
    /** A measured clock rate moves by a few percent from one moment to the next. */
    private static final double SAME_CLOCK = 0.03;
    private static final List<Map.Entry<String, String>> TITLES = List.of(Map.entry("cpu", "CPU"),
            Map.entry("clock_mhz", "Clock (MHz)"), Map.entry("cores", "Cores"), Map.entry("vector_bits", "Vector bits"),
            Map.entry("os", "System"), Map.entry("jvm", "JVM"), Map.entry("jvm_options", "JVM options"),
            Map.entry("version", "Polarlane"), Map.entry("suite", "Suite"), Map.entry("threads", "Threads"),
            Map.entry("rate", "Arrivals a second"), Map.entry("seed", "Seed"));

    /** What only one of the runs records is no difference. */
    static List<Difference> between(JsonNode a, JsonNode b) {
        return TITLES.stream().filter(each -> differ(each.getKey(), a.path(each.getKey()), b.path(each.getKey())))
                .map(each -> new Difference(each.getKey(), each.getValue(), text(a.path(each.getKey())),
                        text(b.path(each.getKey())))).toList();
    }

    private static boolean differ(String key, JsonNode a, JsonNode b) {
        return !a.isMissingNode() && !b.isMissingNode() && (key.equals("clock_mhz")
                ? Math.abs(a.asDouble() / b.asDouble() - 1) > SAME_CLOCK : !text(a).equals(text(b)));
    }

    private static String text(JsonNode value) {
        return value.asText("").isEmpty() ? "none" : value.asText();
    }

    /** Of the JVM's many options, only those that the other run lacks. */
    @Override
    public String toString() {
        boolean options = key.equals("jvm_options");
        return title + ": " + (options ? only(a, b) : a) + " against " + (options ? only(b, a) : b);
    }

    private static String only(String these, String those) {
        Set<String> others = new HashSet<>(List.of(those.split(" ")));
        String own =
                Stream.of(these.split(" ")).filter(word -> !others.contains(word)).collect(Collectors.joining(" "));
        return own.isEmpty() ? "none" : own;
    }
}
