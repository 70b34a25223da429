package io.polarlane.cli.report;

import io.polarlane.bench.Interval;
import io.polarlane.cli.io.Limits;
import io.polarlane.cli.report.Source.Kind;
import io.polarlane.cli.results.ResultFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads AFF3CT's traces: its plain output, or that below a {@code [metadata]} block. A file may hold several. */
final class TraceReader {
    private static final double MAX_FRAMES = 1e15;
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m");
    private static final Pattern BAR = Pattern.compile("\\|\\|?");

    private final Map<String, String> metadata = new HashMap<>();
    /** The header's parameters, as {@code Section/Name}. */
    private final Map<String, String> parameters = new HashMap<>();
    /** A terminal's log repeats a point as it progresses, and the last line counts. */
    private final Map<Double, Datum> points = new LinkedHashMap<>();
    private List<String> columns = List.of();
    private String section = "";
    private String previous = "";

    private TraceReader() {}

    static List<Source> read(String file, List<String> coloured) {
        // A trace that was copied from a web page has no-break spaces.
        List<String> lines = coloured.stream()
                .map(line -> COLOUR.matcher(line).replaceAll("").replace('\u00A0', ' ').strip()).toList();
        ResultFile.checkRows(lines.stream().filter(line -> !line.startsWith("#") && line.contains("|")).count());
        List<Source> sources = new ArrayList<>();
        TraceReader trace = new TraceReader();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (!trace.columns.isEmpty() && (line.equals("[metadata]") || line.startsWith("# * Simulation"))) {
                sources.add(trace.source(file));
                trace = new TraceReader();
                if (sources.size() == Limits.DECODERS) {
                    throw new IllegalArgumentException(
                            "it goes past the limit of " + Limits.DECODERS + " traces; split it");
                }
            }
            try {
                trace.accept(line);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("line " + (i + 1) + " " + e.getMessage() + "; mend or remove it", e);
            }
        }
        sources.add(trace.source(file));
        return sources;
    }

    private void accept(String line) {
        if (line.startsWith("#")) {
            header(line.substring(1).strip());
        } else if (columns.isEmpty()) {
            String[] pair = line.split("=", 2);
            if (previous.equals("Run command:") || previous.equals("Curve name:")) {
                metadata.put(previous.startsWith("Run") ? "command" : "title", line);
            } else if (pair.length == 2) {
                metadata.put(pair[0].strip(), pair[1].strip());
            }
            previous = line;
        } else if (line.contains("|")) {
            point(cells(line));
        }
    }

    private void header(String line) {
        List<String> cells = cells(line);
        if (line.startsWith("** ") && line.contains("=")) {
            String[] pair = line.substring(3).split("=", 2);
            parameters.putIfAbsent(section + "/" + pair[0].strip(), pair[1].strip());
        } else if (line.startsWith("* ")) {
            section = line.substring(2).replace("-", "").strip();
        } else if (cells.containsAll(List.of("FRA", "FE", "FER"))) {
            columns = cells;
        }
    }

    private void point(List<String> cells) {
        // Lines that were added from another run may differ in the timing columns, which follow the FER.
        if (cells.size() != columns.size() && cells.size() <= columns.indexOf("FER") + 1) {
            throw new IllegalArgumentException("has " + cells.size() + " columns, and the header " + columns.size());
        }
        double frames = cell(cells, "FRA");
        double errors = cell(cells, "FE");
        if (!(errors >= 0 && errors <= frames && frames <= MAX_FRAMES)) {
            throw new IllegalArgumentException("has impossible counts of frames and errors");
        }
        if (frames < 1) {
            return;
        }
        // Without errors AFF3CT prints the rates of one error, so the counts decide.
        Interval interval = Interval.clopperPearson(Math.round(errors), Math.round(frames));
        Map<String, Double> values = new HashMap<>(Map.of("frames", frames, "frame_errors", errors,
                "fer", errors / frames, "fer_low", interval.low(), "fer_high", interval.high()));
        if (columns.contains("BER") && columns.contains("BE")) {
            values.put("ber", cell(cells, "BE") == 0 ? 0 : cell(cells, "BER"));
        }
        String channel = parameters.getOrDefault("Channel/Type", "awgn").toLowerCase(Locale.ROOT);
        String axis = List.of("Eb/N0", "EP", "ROP", "Es/N0").stream().filter(columns::contains).findFirst()
                .orElseThrow(() -> new IllegalArgumentException("is in a table with no Eb/N0, Es/N0, EP or ROP"));
        Abscissa abscissa = switch (axis) {
            case "EP" -> channel.equals("bec") ? Abscissa.ERASURES : Abscissa.FLIPS;
            case "ROP" -> Abscissa.OPTICAL_POWER;
            case "Es/N0" -> Abscissa.ESN0;
            default -> Abscissa.ofChannel(channel);
        };
        double x = cell(cells, axis) + 0.0;
        if (columns.contains("Es/N0")) {
            Numbers.parse(cells.get(Math.min(columns.indexOf("Es/N0"), cells.size() - 1)))
                    .ifPresent(esn0 -> values.put("esn0", esn0));
        }
        if (abscissa == Abscissa.EBN0) {
            values.put("ebn0", x);
        }
        points.put(x, new Datum("", "", channel, abscissa, x, values, Map.of()));
    }

    private double cell(List<String> cells, String column) {
        int index = columns.indexOf(column);
        return Numbers.parse(index < cells.size() ? cells.get(index) : "")
                .orElseThrow(() -> new IllegalArgumentException("has no number under " + column));
    }

    private static List<String> cells(String line) {
        return Arrays.stream(BAR.split(line, -1)).map(String::strip).toList();
    }

    private Source source(String file) {
        int n = size("Codec/Frame size (N)");
        int k = size("Source/Info. bits (K_info)");
        String code = parameters.getOrDefault("Codec/Type", "");
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(Source.CODE, n == 0 || k == 0 || code.contains("(") ? code : code + "(" + n + "," + k + ")");
        facts.put("Decoder", parameters.getOrDefault("Decoder/Type (D)", ""));
        facts.put("Modem", parameters.getOrDefault("Modem/Type", ""));
        facts.put("Channel", parameters.getOrDefault("Channel/Type", ""));
        facts.put(Source.CPU, parameters.getOrDefault("Simulation/CPU", ""));
        facts.put("AFF3CT", parameters.getOrDefault("Simulation/Git version", ""));
        facts.put("Started", parameters.getOrDefault("Simulation/Date (UTC)", ""));
        facts.put("DOI", metadata.getOrDefault("doi", ""));
        facts.values().removeIf(String::isBlank);
        boolean binary = "BPSK".equals(facts.get("Modem"));
        return new Source(file, metadata.getOrDefault("title", ""), Kind.TRACE, metadata.getOrDefault("command", ""),
                facts, "", binary ? n : 0, binary ? k : 0, List.copyOf(points.values()));
    }

    private int size(String parameter) {
        return (int) Numbers.parse(parameters.getOrDefault(parameter, "")).orElse(0);
    }
}
