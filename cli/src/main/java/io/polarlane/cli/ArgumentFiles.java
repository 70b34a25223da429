package io.polarlane.cli;

import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Replaces {@code @FILE} with the words in that file. Picocli can do this too, but it takes a missing file for a plain
 * argument, trips over a byte order mark, and has no limits.
 */
final class ArgumentFiles {
    /** A comment, or a word whose quoted parts may hold spaces. */
    private static final Pattern WORD = Pattern.compile("#.*+|(?:\"[^\"\\n]*+\"|'[^'\\n]*+'|\\S)++");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"|'([^']*+)'");

    private final List<String> expanded = new ArrayList<>();
    private int bytesLeft = Limits.ARGUMENT_BYTES;
    private int filesLeft = Limits.ARGUMENT_FILES;

    private ArgumentFiles() {}

    static String[] expand(String[] arguments) throws IOException {
        ArgumentFiles files = new ArgumentFiles();
        for (String argument : arguments) {
            files.add(argument);
        }
        return files.expanded.toArray(String[]::new);
    }

    private void add(String argument) throws IOException {
        if (!argument.startsWith("@") || argument.startsWith("@@") || argument.length() == 1) {
            expanded.add(argument.startsWith("@@") ? argument.substring(1) : argument);
            return;
        }
        Path file = Path.of(argument.substring(1));
        for (Matcher words = WORD.matcher(read(file)); words.find(); ) {
            if (expanded.size() >= Limits.ARGUMENTS) {
                throw tooMuch(file);
            }
            if (!words.group().startsWith("#")) {
                add(QUOTED.matcher(words.group()).replaceAll("$1$2"));
            }
        }
    }

    private String read(Path file) throws IOException {
        // The files that come with Polarlane are found from any folder.
        Path found = !Files.exists(file) && file.startsWith("profiles")
                ? Path.of(System.getProperty("polarlane.home", "")).resolve(file) : file;
        if (!Files.isReadable(found) || Files.isDirectory(found)) {
            throw new IllegalArgumentException("cannot read the argument file '" + Echo.ofPath(file)
                    + "'; check the path, or write @@ for a plain @");
        }
        try (InputStream in = Files.newInputStream(found)) {
            byte[] bytes = in.readNBytes(bytesLeft + 1);
            bytesLeft -= bytes.length;
            filesLeft--;
            if (bytesLeft < 0 || filesLeft < 0) {
                throw tooMuch(file);
            }
            // The two bytes of UTF-16's mark never occur in UTF-8.
            boolean wide = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
            return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).replace("\uFEFF", "");
        }
    }

    private static IllegalArgumentException tooMuch(Path file) {
        return new IllegalArgumentException("the argument file '" + Echo.ofPath(file) + "' goes past the limit of "
                + Limits.size(Limits.ARGUMENT_BYTES) + ", " + Limits.ARGUMENTS + " arguments or "
                + Limits.ARGUMENT_FILES + " files; check that it holds options, and does not name itself");
    }
}
