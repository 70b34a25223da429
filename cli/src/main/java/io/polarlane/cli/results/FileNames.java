package io.polarlane.cli.results;

import java.util.List;
import java.util.stream.IntStream;

/** Parts of file names. */
public final class FileNames {
    private FileNames() {}

    /** {@code pscl:L=32} as {@code pscl_L32}, which is safe on every file system. */
    public static String plain(String text) {
        return text.replaceAll("[:,]", "_").replaceAll("[^A-Za-z0-9._-]", "");
    }

    /** Each text made {@link #plain}. One that is then like an earlier one gets its number too. */
    public static List<String> distinct(List<String> texts) {
        List<String> names = texts.stream().map(FileNames::plain).toList();
        return IntStream.range(0, names.size()).mapToObj(i -> names.get(i)
                + (names.subList(0, i).stream().anyMatch(names.get(i)::equalsIgnoreCase) ? "_" + (i + 1) : ""))
                .toList();
    }
}
