package io.polarlane.dist;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The completion script, which serves both bash and zsh. */
final class Completion {
    private Completion() {}

    /** Changes {@code line}, so give it a model of its own. */
    static String script(CommandLine line) {
        line.getSubcommands().values().forEach(command -> offerLowerCase(command.getCommandSpec()));
        return AutoComplete.bash(line.getCommandName(), line);
    }

    /** Picocli would offer an enum's constants in capitals, unlike the help. */
    private static void offerLowerCase(CommandSpec command) {
        for (OptionSpec option : List.copyOf(command.options())) {
            if (option.typeInfo().isEnum()) {
                List<String> values = new ArrayList<>();
                option.completionCandidates().forEach(value -> values.add(value.toLowerCase(Locale.ROOT)));
                command.remove(option).addOption(option.toBuilder().completionCandidates(values).build());
            }
        }
    }
}
