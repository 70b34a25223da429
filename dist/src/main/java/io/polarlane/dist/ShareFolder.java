package io.polarlane.dist;

import io.polarlane.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import picocli.CommandLine;

/** Writes the archive's {@code share} folder, laid out as man and bash-completion expect it beside {@code bin}. */
public final class ShareFolder {
    private ShareFolder() {}

    /** Takes the folder, the version and the time of the release. */
    public static void main(String[] args) throws IOException {
        Path share = Path.of(args[0]);
        ManPages pages = new ManPages(args[1], OffsetDateTime.parse(args[2]).toLocalDate());
        for (var page : pages.of(Main.commandLine().getCommandSpec()).entrySet()) {
            write(share.resolve("man/man1").resolve(page.getKey()), page.getValue());
        }
        CommandLine line = Main.commandLine();
        write(share.resolve("bash-completion/completions").resolve(line.getCommandName()), Completion.script(line));
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text.replace("\r\n", "\n"));
    }
}
