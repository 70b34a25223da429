package io.polarlane.cli;

import io.polarlane.cli.fuzz.Contract;
import io.polarlane.cli.fuzz.Scratch;
import io.polarlane.cli.fuzz.Typed;
import io.polarlane.cli.io.Echo;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;

/** Argument files, through to picocli's reading of their words. No command is run. */
public final class ArgumentsFuzzer {
    private static final CommandLine LINE = Main.commandLine();

    private ArgumentsFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        // A slash would let the file name others anywhere on this machine.
        if (new String(input, StandardCharsets.ISO_8859_1).contains("/")) {
            return;
        }
        Path file = Scratch.file("options.args", input);
        Contract.check(() -> {
            try {
                LINE.parseArgs(Arguments.prepare(new String[] {"@" + file}));
            } catch (CommandLine.ParameterException e) {
                Contract.checkMessage(Echo.printable(Arguments.explain(e)));
            }
        });
    }

    public static List<byte[]> seeds() {
        return Typed.seeds("\uFEFFsimulate # a comment\r\n-N 8 -K '4' --ebn0=1,2 -d \"sc\" --resume -o run.json\n",
                "tune -L 2,4 --backend scalar", "report a.json @@b --chart fer,ber --label 'a b'", "help decode",
                "decode --frames-in rows --ebn0 2.5 --trace x.f32", "reproduce --charts svg,pdf --frames 3");
    }

    public static List<String> words() {
        return List.of("@", "\"", "'", "#", "\n", "--", "=", " -h", "\0", " --format ");
    }
}
