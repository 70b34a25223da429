package io.polarlane.cli;

import io.polarlane.cli.commands.Polarlane;
import io.polarlane.cli.terminal.Host;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * A command whose options a program sets by name. The command's class stays the one definition of its options, their
 * checks and its rows, so whatever it gains is a keyword too.
 */
public final class Keywords {
    /** A name that is no option of the command. */
    public static final class Unknown extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        Unknown(String message) {
            super(message);
        }
    }

    private static final Set<String> FILE_LABELS = Set.of("FILE", "FOLDER");

    /** For the record in the results: the words that would repeat the job in a shell. */
    private final List<String> arguments;
    private final List<OptionSpec> missing;
    private final CommandLine top;
    private final CommandLine command;
    private final Path folder;

    /** {@code name} is such as {@code bench suite}. Files are named from {@code folder}. */
    public Keywords(String name, Path folder, Host host) {
        this.folder = folder;
        arguments = new ArrayList<>(List.of(name.split(" ")));
        top = Plugins.addedTo(new Polarlane(arguments, InputStream.nullInputStream(), OutputStream.nullOutputStream(),
                new PrintWriter(Writer.nullWriter()), host).commandLine());
        CommandLine line = top;
        for (String word : arguments) {
            line = Objects.requireNonNull(line.getSubcommands().get(word));
        }
        command = line;
        missing = new ArrayList<>(command.getCommandSpec().options().stream().filter(OptionSpec::required).toList());
    }

    /** Sets an option such as {@code --ebn0}. One that cannot be repeated joins several values with commas. */
    public void set(String name, String... values) {
        OptionSpec option = command.getCommandSpec().optionsMap().get(name);
        if (option == null || option.usageHelp() || option.versionHelp()) {
            throw new Unknown(Arguments.explain(new UnmatchedArgumentException(command, List.of(name))));
        }
        missing.remove(option);
        if (option.isMultiValue()) {
            option.setValue(Arrays.stream(values)
                    .flatMap(text -> option.splitRegex().isEmpty() ? Stream.of(text)
                            : Arrays.stream(text.split(option.splitRegex())))
                    .map(text -> take(name, option, text)).toList());
        } else {
            option.setValue(take(name, option, String.join(",", values)));
        }
    }

    /** The command's group of options of this class, for what no text can name. */
    public <T> T group(Class<T> type) {
        return groups(command.getCommandSpec()).filter(type::isInstance).map(type::cast).findFirst().orElseThrow();
    }

    /** Runs the command. */
    public void call() throws Exception {
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException(missing.getFirst().longestName() + " is missing; give it");
        }
        Plugins.load(top);
        command.<Callable<?>>getCommand().call();
    }

    private static Stream<Object> groups(CommandSpec spec) {
        return spec.mixins().values().stream()
                .flatMap(mixin -> Stream.concat(Stream.of(mixin.userObject()), groups(mixin)));
    }

    private Object take(String name, OptionSpec option, String given) {
        Class<?> type = option.auxiliaryTypes()[0];
        boolean isFile = type == Path.class || FILE_LABELS.contains(option.paramLabel());
        String text = isFile ? folder.resolve(given).normalize().toString() : given;
        arguments.add(option.typeInfo().isBoolean() && text.equals("true") ? name : name + "=" + text);
        try {
            return type.isEnum() ? oneOf(type.getEnumConstants(), text) : switch (type.getSimpleName()) {
                case "boolean", "Boolean" -> oneOf(new Boolean[] {true, false}, text);
                case "int", "Integer" -> Integer.valueOf(text);
                case "long", "Long" -> Long.valueOf(text);
                case "float", "Float" -> Float.valueOf(text);
                case "double", "Double" -> Double.valueOf(text);
                case "Path" -> Path.of(text);
                case "String" -> text;
                default -> throw new IllegalStateException(name + " has a type that no keyword can give");
            };
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(Arguments.explain(
                    new ParameterException(command, name + " cannot be '" + text + "'", e, option, text)), e);
        }
    }

    private static Object oneOf(Object[] constants, String text) {
        return Arrays.stream(constants).filter(constant -> constant.toString().equalsIgnoreCase(text)).findFirst()
                .orElseThrow(IllegalArgumentException::new);
    }
}
