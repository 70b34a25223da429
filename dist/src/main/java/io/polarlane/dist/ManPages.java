package io.polarlane.dist;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A man page for the program and one for each command, in the words of their help. Picocli's own generator writes
 * AsciiDoc, which would take JRuby to convert.
 */
record ManPages(String version, LocalDate date) {
    /** What the program's page says beyond its help. */
    private static final String GENERAL = """
            .SH ARGUMENT FILES
            .BI @ FILE
            stands for the words in that file. Those under \\fBprofiles/\\fR come with Polarlane, and are found from any
            folder.
            .SH ENVIRONMENT
            .TP
            .B JAVA_HOME
            The JDK to use, if it is 25 or later. Otherwise the launcher looks on the PATH and in the usual folders.
            .TP
            .B POLARLANE_OPTS
            Options for the JVM, such as \\fB\\-Xmx8g\\fR or \\fB@profiles/cpu/avx2.args\\fR.
            .TP
            .B XDG_CACHE_HOME
            Holds \\fBpolarlane/\\fR, a cache that shortens start-up and can be deleted. The default is \\(ti/.cache.
            .SH EXIT STATUS
            0 when done, even if frames failed to decode; 2 for bad arguments or input; 1 for anything else.
            Results go to standard output, and progress and warnings to standard error.
            """;

    /** The roff source of each page, by its file's name. */
    Map<String, String> of(CommandSpec program) {
        Map<String, String> pages = new LinkedHashMap<>();
        pages.put(name(program) + ".1", page(program));
        commands(program).forEach(command -> pages.put(name(command) + ".1", page(command)));
        return pages;
    }

    private String page(CommandSpec command) {
        boolean top = command.parent() == null;
        StringBuilder page = new StringBuilder();
        page.append(".TH %s 1 %s \"Polarlane %s\" \"Polarlane Manual\"\n"
                .formatted(escape(name(command).toUpperCase(Locale.ROOT)), date, version));
        // A hyphen or stretched spaces would garble option values.
        page.append(".nh\n.ad l\n");
        page.append(".SH NAME\n%s \\- %s\n".formatted(escape(name(command)), summary(command)));
        page.append(".SH SYNOPSIS\n%s\n".formatted(escape(synopsis(command))));
        if (command.usageMessage().description().length > 1) {
            page.append(".SH DESCRIPTION\n%s\n".formatted(paragraph(command.usageMessage().description())));
        }
        if (top) {
            page.append(".SH COMMANDS\n");
            commands(command).forEach(each -> page.append(item(bold(each.name()), summary(each))));
        }
        page.append(".SH OPTIONS\n");
        command.positionalParameters().forEach(each -> page.append(item(label(each), each)));
        command.options().forEach(option -> page.append(item(tag(option), option)));
        page.append(footer(command)).append(top ? GENERAL : "");
        List<CommandSpec> related = top ? commands(command) : List.of(command.parent());
        page.append(related.stream().map(each -> bold(name(each)) + "(1)")
                .collect(Collectors.joining(",\n", ".SH SEE ALSO\n", "\n")));
        return page.append(".PP\nThe manual is in \\fBdocs/\\fR, beside the launcher's folder.\n").toString();
    }

    /** In a help's footer, indented lines are commands to type, and the others are prose. */
    private static String footer(CommandSpec command) {
        StringBuilder text = new StringBuilder();
        for (String line : formatted(command.usageMessage().footer()).lines().toList()) {
            String prose = line.replaceFirst("\\s*Examples?:$", "");
            if (line.startsWith(" ")) {
                text.append(".IP \"\" 4\n").append(bold(line.strip())).append('\n');
            } else if (!prose.isBlank()) {
                text.append(text.toString().endsWith("\\fR\n") ? ".PP\n" : "").append(escape(prose)).append('\n');
            }
        }
        return text.isEmpty() ? "" : ".SH EXAMPLES\n" + text;
    }

    private static List<CommandSpec> commands(CommandSpec program) {
        return program.subcommands().values().stream().map(CommandLine::getCommandSpec).toList();
    }

    private static String name(CommandSpec command) {
        return command.qualifiedName("-");
    }

    private static String summary(CommandSpec command) {
        return paragraph(Arrays.stream(command.usageMessage().description()).limit(1).toArray(String[]::new));
    }

    private static String synopsis(CommandSpec command) {
        return new CommandLine.Help(command, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .synopsis(0).strip();
    }

    private static String tag(OptionSpec option) {
        String names = Arrays.stream(option.names()).map(ManPages::bold).collect(Collectors.joining(", "));
        return option.arity().max() == 0 ? names : names + " " + label(option);
    }

    private static String label(ArgSpec argument) {
        return "\\fI" + escape(argument.paramLabel()) + "\\fR";
    }

    private static String item(String tag, ArgSpec argument) {
        return argument.hidden() ? "" : item(tag, paragraph(argument.description()));
    }

    private static String item(String tag, String text) {
        return ".TP\n" + tag + "\n" + text + "\n";
    }

    private static String paragraph(String[] lines) {
        return escape(formatted(lines).replaceAll("\\s+", " "));
    }

    /** Picocli reads these texts as format strings. */
    private static String formatted(String[] lines) {
        return String.join("\n", lines).replace("%n", "\n").replace("%%", "%");
    }

    private static String bold(String text) {
        return "\\fB" + escape(text) + "\\fR";
    }

    /** Keeps the ASCII that a shell needs, where roff would set typographic forms or see a request. */
    private static String escape(String text) {
        return text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq").replace("`", "\\(ga")
                .replace("^", "\\(ha").replace("~", "\\(ti").replaceAll("(?m)^\\.", "\\\\&.");
    }
}
