package io.polarlane.cli;

import io.polarlane.DecoderOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The option {@code --plugin}, which every command takes, and which may also stand before the command. */
final class Plugins {
    private static final String OPTION = "--plugin";

    private Plugins() {}

    static CommandLine addedTo(CommandLine line) {
        line.getCommandSpec().addOption(OptionSpec.builder(OPTION).paramLabel("FILE.jar").type(List.class)
                .auxiliaryTypes(Path.class).scopeType(CommandLine.ScopeType.INHERIT)
                .description("Load decoders of your own from a jar. Their names then work in -d. Can be repeated.")
                .build());
        return line;
    }

    /** How many of the first arguments are this option and its values. */
    static int leading(List<String> arguments) {
        int count = 0;
        while (count < arguments.size() && (arguments.get(count) + "=").startsWith(OPTION + "=")) {
            count += arguments.get(count).equals(OPTION) ? 2 : 1;
        }
        return Math.min(count, arguments.size());
    }

    /** Loads the jars of a command line that has been parsed. */
    static void load(CommandLine line) {
        List<Path> jars = line.getCommandSpec().findOption(OPTION).getValue();
        Objects.requireNonNullElse(jars, List.<Path>of()).forEach(DecoderOptions::loadPlugin);
    }
}
