package io.polarlane.cli.results;

import io.polarlane.DecoderOptions;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Row;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The results of {@code simulate} as AFF3CT's traces. Its viewer, PyBER, takes a file for one curve. */
public final class Aff3ctTraces {
    private static final String ROW = " %s || %12s | %12s | %10s | %10s | %10s || %10s | %9s\n";

    private Aff3ctTraces() {}

    /** Each decoder's trace, by its spec. */
    public static Map<String, String> of(Findings results) {
        Map<String, ?> run = results.run().values();
        Map<String, String> traces = new LinkedHashMap<>();
        List<?> specs = run.get("decoders") instanceof List<?> list ? list : List.of();
        for (Object spec : specs) {
            StringBuilder text = new StringBuilder(header(run, String.valueOf(spec)));
            String label = DecoderOptions.label(String.valueOf(spec));
            results.rows().stream().map(Row::values)
                    .filter(row -> label.equals(row.get("decoder")) && number(row, "frames") > 0)
                    .map(row -> line(run, row)).distinct().forEach(text::append);
            traces.put(String.valueOf(spec), text.toString());
        }
        return traces;
    }

    /** Where each decoder's trace goes: {@code file} itself for one, and {@code run-scl_L8.txt} beside it for more. */
    public static Map<String, Path> files(Path file, List<String> specs) {
        List<String> distinct = specs.stream().distinct().toList();
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        Map<String, Path> files = new LinkedHashMap<>();
        for (String spec : distinct) {
            String tag = "-" + FileNames.plain(spec);
            Path path = file.resolveSibling(name.substring(0, dot) + tag + name.substring(dot));
            if (files.values().stream().map(Path::toString).anyMatch(path.toString()::equalsIgnoreCase)) {
                path = file.resolveSibling(
                        name.substring(0, dot) + tag + "_" + (files.size() + 1) + name.substring(dot));
            }
            files.put(spec, distinct.size() == 1 ? file : path);
        }
        return files;
    }

    /** PyBER takes a {@code #} with exactly four spaces for a section, so the column titles have more. */
    private static String header(Map<String, ?> run, String spec) {
        boolean decibels =
                Channel.Kind.of(String.valueOf(run.get("channel"))).filter(Channel.Kind::hasEbN0).isPresent();
        String modulation = String.valueOf(run.get("modulation")).toUpperCase(Locale.ROOT);
        List<?> arguments = run.get("arguments") instanceof List<?> list ? list : List.of();
        return "[metadata]\ncommand=" + oneLine(ShellWords.command(arguments.stream().map(String::valueOf)))
                + "\ntitle=" + oneLine(String.valueOf(run.get("code")).replaceFirst("\\).*", ") ") + spec)
                + "\n\n[trace]\n# Polarlane " + run.get("version") + "\n# Parameters :\n"
                + section("Simulation") + field("Date (UTC)", run.get("started"))
                + field("Noise type (E)", decibels ? "EBN0" : "EP") + field("Seed", run.get("seed"))
                + field("CPU", run.get("cpu"))
                + section("Source") + field("Info. bits (K_info)", run.get("k"))
                + section("Codec") + field("Type", run.get("code")) + field("Frame size (N)", run.get("n"))
                + section("Decoder") + field("Type (D)", spec)
                + section("Modem") + field("Type", decibels ? modulation : "OOK")
                + section("Channel") + field("Type", String.valueOf(run.get("channel")).toUpperCase(Locale.ROOT))
                + "#\n#" + String.format(Locale.ROOT, ROW, decibels ? "    Es/N0 |    Eb/N0" : "       EP",
                        "FRA", "BE", "FE", "BER", "FER", "SIM_THR", "ET/RT")
                + "#" + String.format(Locale.ROOT, ROW, decibels ? "     (dB) |     (dB)" : " ".repeat(9),
                        "", "", "", "", "", "(Mb/s)", "(hhmmss)");
    }

    private static String line(Map<String, ?> run, Map<String, ?> row) {
        double k = number(run, "k");
        String point = row.get("ebn0") instanceof Number ebn0
                ? String.format(Locale.ROOT, "%9.3f | %8s", number(row, "esn0"),
                        Math.round(ebn0.doubleValue() * 1e6) / 1e6)
                : String.format(Locale.ROOT, "%9s", String.valueOf(row.get("channel")).replaceFirst(".*:", ""));
        double seconds = number(row, "seconds");
        Duration time = Duration.ofSeconds(Math.round(seconds));
        return " " + String.format(Locale.ROOT, ROW, point, row.get("frames"), row.get("bit_errors"),
                row.get("frame_errors"), String.format(Locale.ROOT, "%.3e", number(row, "ber")),
                String.format(Locale.ROOT, "%.3e", number(row, "fer")),
                String.format(Locale.ROOT, "%.3f", seconds > 0 ? number(row, "frames") * k / seconds / 1e6 : 0),
                String.format(Locale.ROOT, "%02dh%02d'%02d",
                        time.toHours(), time.toMinutesPart(), time.toSecondsPart()));
    }

    private static double number(Map<String, ?> values, String key) {
        return values.get(key) instanceof Number number ? number.doubleValue() : 0;
    }

    private static String section(String name) {
        return "# * " + name + " " + "-".repeat(44 - name.length()) + "\n";
    }

    private static String field(String name, @Nullable Object value) {
        return String.format(Locale.ROOT, "#    ** %-20s = %s\n", name, oneLine(String.valueOf(value)));
    }

    /** PyBER reads in the platform's code page, so only ASCII is safe. */
    private static String oneLine(String text) {
        return text.replaceAll("[^ -~]", "?");
    }
}
