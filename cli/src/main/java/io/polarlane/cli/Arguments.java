package io.polarlane.cli;

import io.polarlane.cli.io.Echo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line before picocli reads it, and picocli's complaints in our words. */
final class Arguments {
    private static final Pattern QUOTED = Pattern.compile("'([^']*+)'");

    private Arguments() {}

    /**
     * Expands argument files, brings the command to the front, and turns {@code help COMMAND} or no command into a
     * call for help.
     */
    static String[] prepare(String[] typed) throws IOException {
        List<String> all = List.of(ArgumentFiles.expand(typed));
        List<String> plugins = all.subList(0, Plugins.leading(all));
        List<String> rest = all.subList(plugins.size(), all.size());
        if (rest.isEmpty() || rest.getFirst().equals("help")) {
            rest = rest.size() > 1 ? List.of(rest.get(1), "--help") : List.of("--help");
        }
        List<String> prepared = new ArrayList<>(rest);
        prepared.addAll((int) rest.stream().takeWhile(word -> !word.startsWith("-")).count(), plugins);
        return prepared.toArray(String[]::new);
    }

    /** One line with the cause and the fix. */
    static String explain(ParameterException error) {
        CommandSpec command = error.getCommandLine().getCommandSpec();
        String help = "see '" + command.qualifiedName() + " --help'";
        if (error instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
            String kind = unmatched.isUnknownOption() ? "unknown option"
                    : command.subcommands().isEmpty() ? "unexpected argument" : "unknown command";
            String meant = unmatched.isUnknownOption() ? ForeignOptions.meant(unmatched.getUnmatched(), command) : null;
            List<String> near = meant != null ? List.of(meant) : unmatched.getSuggestions().stream().limit(3).toList();
            return kind + " '" + Echo.of(unmatched.getUnmatched().getFirst()) + "'; "
                    + (near.isEmpty() ? help : "did you mean " + String.join(" or ", near) + "?");
        }
        if (error.getArgSpec() instanceof OptionSpec option && error.getValue() != null && wanted(option) != null) {
            return option.longestName() + " needs " + wanted(option) + ", not '" + Echo.of(error.getValue()) + "'; "
                    + help;
        }
        String message = QUOTED.matcher(String.valueOf(error.getMessage()))
                .replaceAll(quoted -> Matcher.quoteReplacement("'" + Echo.of(quoted.group(1)) + "'"));
        return message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1) + "; " + help;
    }

    private static @Nullable String wanted(OptionSpec option) {
        Class<?> type = option.auxiliaryTypes()[0];
        if (type.isEnum()) {
            return "one of " + String.join(", ", Arrays.stream(type.getEnumConstants())
                    .map(constant -> constant.toString().toLowerCase(Locale.ROOT)).toList());
        }
        return switch (type.getSimpleName()) {
            case "int", "Integer" -> "a whole number up to " + Integer.MAX_VALUE;
            case "long", "Long" -> "a whole number";
            case "double", "Double", "float", "Float" -> "a number such as 2.5";
            default -> null;
        };
    }
}
