package io.polarlane.cli.commands;

import io.polarlane.cli.results.Version;
import io.polarlane.cli.terminal.Host;
import io.polarlane.cli.terminal.Invocation;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;

/** The top command, which does nothing but hold the others. */
@Command(name = "polarlane", mixinStandardHelpOptions = true, scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
public record Polarlane(List<String> arguments, InputStream in, OutputStream out, PrintWriter err,
        @Nullable Host host) implements Invocation {
    private static final List<Class<?>> COMMANDS = List.of(BenchCommand.class, SimulateCommand.class,
            TuneCommand.class, EncodeCommand.class, DecodeCommand.class, SearchCommand.class,
            DesignCommand.class, ConstructCommand.class, SpectrumCommand.class, BoundsCommand.class,
            MergeCommand.class, ReportCommand.class, CompareCommand.class,
            ReproduceCommand.class, JmhCommand.class, InfoCommand.class);

    /** Reading annotations is much of the start-up time, so where the arguments call a command, only that is built. */
    public CommandLine commandLine() {
        // Picocli would add its own warning, with the name of a field, to the refusal of a stray quote.
        CommandLine.tracer().setLevel(CommandLine.TraceLevel.OFF);
        CommandLine line = new CommandLine(this);
        line.getCommandSpec().version("polarlane " + Version.number());
        List<Class<?>> called = COMMANDS.stream()
                .filter(command -> arguments.indexOf(command.getAnnotation(Command.class).name()) == 0).toList();
        (called.isEmpty() ? COMMANDS : called).forEach(line::addSubcommand);
        // Set only now, so that the commands do not inherit it.
        line.getCommandSpec().usageMessage()
                .description("Decodes, simulates and measures polar and PAC codes.")
                .footer("", "Examples:", "  polarlane bench",
                        "  polarlane simulate -N 1024 -K 512 --ebn0 1:0.5:2.5 -d sc -d pscl:L=8",
                        "  polarlane simulate @profiles/workloads/pac128.args", "  polarlane decode --help");
        ITypeConverter<Integer> toInt = text -> Math.toIntExact(whole(text));
        line.registerConverter(Long.class, Polarlane::whole).registerConverter(long.class, Polarlane::whole)
                .registerConverter(Integer.class, toInt).registerConverter(int.class, toInt);
        return line.setCaseInsensitiveEnumValuesAllowed(true).setOverwrittenOptionsAllowed(true)
                .setExpandAtFiles(false).setOut(new PrintWriter(out, true, StandardCharsets.UTF_8)).setErr(err);
    }

    /** Every option of an integer type may be written as {@code 1e6} too. */
    private static long whole(String text) {
        return text.matches("[0-9.]{1,20}+[eE]\\+?[0-9]{1,2}") ? new BigDecimal(text).longValueExact()
                : Long.parseLong(text);
    }
}
