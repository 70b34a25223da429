package io.polarlane.cli.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A fuzzer's input as changes to the values of a valid file, which reach deeper than changes to its bytes. The first
 * byte picks the file. A change is two bytes for the place, a byte for the new value, and that value's text if any.
 */
public final class ValueEdits {
    private static final Pattern VALUE = Pattern.compile("\"[^\"\\n]*+\"(?!:)|(?<![\\w\"])[-\\w.+:=]++(?!\")");
    private static final List<String> ODD = List.of("null", "true", "false", "0", "-0.0", "1", "-1", "2", "0.5", "200",
            "1e-99", "4.9e-324", "9e99", "1e308", "1e999", "2147483647", "1048576", "1000000000000", "100000000000000",
            "4000000000000000000", "9223372036854775807", "99999999999999999999", "\"\"", "\"x\"", "[]", "[[]]", "{}",
            "", "\"bec\"", "\"bec:0.5\"", "\"noise\"", "\"0/1\"", "\"sc\"", "\"a\\nb\"", "\"<xmp>\\ud800\\u001b\"",
            "\"" + "W".repeat(999) + "\"");
    /** In a change's first byte: all equal values change with it, so that rows still agree with their header. */
    private static final int EVERYWHERE = 0x80;
    private static final int MAX_TEXT = 32;
    private static final int MAX_CHANGES = 8;

    private ValueEdits() {}

    /** Inputs that leave each file as it is, and that change one value of it. */
    public static List<byte[]> seeds(List<String> files) {
        return IntStream.range(0, files.size()).boxed().flatMap(file -> Stream.of(
                new byte[] {file.byteValue()}, new byte[] {file.byteValue(), 0, 70, -1, 0, 90, -9})).toList();
    }

    public static int choice(List<String> files, byte[] input) {
        return input.length == 0 ? 0 : (input[0] & 0xFF) % files.size();
    }

    public static byte[] apply(List<String> files, byte[] input) {
        String text = files.get(choice(files, input));
        List<MatchResult> places = VALUE.matcher(text).results().toList();
        List<String> values = new ArrayList<>(places.stream().map(MatchResult::group).toList());
        for (int at = 1, changes = 0; at + 3 <= input.length && changes < MAX_CHANGES; changes++) {
            int place = ((input[at] & (EVERYWHERE - 1)) << 8 | (input[at + 1] & 0xFF)) % values.size();
            int kind = input[at + 2];
            int length = kind < 0 ? 0 : Math.min(kind % MAX_TEXT, input.length - at - 3);
            String old = values.get(place);
            String quote = old.startsWith("\"") ? "\"" : "";
            String value = kind < 0 ? ODD.get(-kind % ODD.size())
                    : quote + new String(input, at + 3, length, StandardCharsets.UTF_8) + quote;
            if ((input[at] & EVERYWHERE) != 0) {
                Collections.replaceAll(values, old, value);
            }
            values.set(place, value);
            at += 3 + length;
        }
        StringBuilder edited = new StringBuilder(text);
        for (int i = places.size() - 1; i >= 0; i--) {
            edited.replace(places.get(i).start(), places.get(i).end(), values.get(i));
        }
        return edited.toString().getBytes(StandardCharsets.UTF_8);
    }
}
