package io.polarlane.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.polarlane.bench.Interval;
import io.polarlane.cli.report.Source.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads one row of results. A refusal's message goes after the row's number. */
final class RowReader {
    /** The counts and the FER of a published row are often rounded, but never as far apart as this. */
    private static final double DISAGREEMENT = 2;
    private static final double MAX_FRAMES = 1e18;
    private static final String INCOMPLETE = "is incomplete: a point needs ebn0, and either frames and errors or fer";

    private RowReader() {}

    /** Nothing for a point that has no result. */
    static Optional<Datum> read(JsonNode row, Kind kind) {
        if (Numbers.of(row, "frames") == 0 || (kind == Kind.TARGET && Double.isNaN(Numbers.of(row, "ebn0")))) {
            return Optional.empty();
        }
        return Optional.of(switch (kind) {
            case SPECTRUM -> words(row);
            case BOUNDS -> atPoint(row, values(row));
            case TARGET -> target(row);
            default -> atPoint(row, withErrorRate(values(row)));
        });
    }

    static boolean isFalse(JsonNode node, String key) {
        return node.path(key).asText().equalsIgnoreCase("false");
    }

    private static Datum words(JsonNode row) {
        double weight = Numbers.of(row, "weight");
        double count = Numbers.of(row, "count");
        if (!(weight >= 0 && count >= 0)) {
            throw new IllegalArgumentException("has no valid weight and count");
        }
        return new Datum("", "", "", Abscissa.WEIGHT, weight,
                Map.of(isFalse(row, "exact") ? "count_at_least" : "count", count), Map.of());
    }

    /** Its frames and errors are sums over all the points of a search, and so give no rate. */
    private static Datum target(JsonNode row) {
        Map<String, Double> values = values(row);
        values.keySet().retainAll(List.of("ebn0_low", "ebn0_high"));
        values.put("fer", Numbers.of(row, "target_fer"));
        return atPoint(row, withErrorRate(values));
    }

    private static Map<String, Double> values(JsonNode row) {
        Map<String, Double> values = new HashMap<>();
        for (String key : Column.KEYS) {
            double value = Numbers.of(row, key);
            if (value < 0 && !key.startsWith("ebn0")) {
                throw new IllegalArgumentException("has no valid " + key);
            }
            if (!Double.isNaN(value)) {
                values.put(key, value);
            }
        }
        values.remove("batch", 1.0);
        return values;
    }

    /** A row from elsewhere may have only its counts, or only its rate. */
    private static Map<String, Double> withErrorRate(Map<String, Double> values) {
        double frames = values.getOrDefault("frames", Double.NaN);
        double errors = values.getOrDefault("frame_errors", Double.NaN);
        double fer = values.getOrDefault("fer", errors / frames);
        if (frames % 1 > 0 || errors % 1 > 0 || frames < errors || frames > MAX_FRAMES) {
            throw new IllegalArgumentException(
                    "has " + errors + " errors in " + frames + " frames, perhaps from a separator of thousands");
        }
        if (!(fer <= 1)) {
            throw new IllegalArgumentException(fer > 1 ? "has a FER of " + fer + ", which is above 1" : INCOMPLETE);
        }
        values.put("fer", fer);
        if (errors <= frames && !(values.containsKey("fer_low") && values.containsKey("fer_high"))) {
            double counted = errors / frames;
            if (Math.min(fer, counted) > 0 && Math.max(fer / counted, counted / fer) > DISAGREEMENT) {
                throw new IllegalArgumentException("has a FER of " + fer + ", but its counts give " + (float) counted);
            }
            Interval interval = Interval.clopperPearson((long) errors, (long) frames);
            values.putAll(Map.of("fer", counted, "fer_low", interval.low(), "fer_high", interval.high()));
        }
        return values;
    }

    private static Datum atPoint(JsonNode row, Map<String, Double> values) {
        String[] channel = row.path("channel").asText("").strip().toLowerCase(Locale.ROOT).split(":", 2);
        String kind = channel[0].isEmpty() ? "awgn" : channel[0];
        String axis = Stream.of("ebn0", "esn0", "snr").filter(key -> !Double.isNaN(Numbers.of(row, key))).findFirst()
                .orElse("ebn0");
        double x = channel.length == 2 ? Numbers.parse(channel[1].replace(',', '.')).orElse(Double.NaN)
                : Numbers.of(row, axis) + 0.0;
        if (Double.isNaN(x)) {
            throw new IllegalArgumentException(INCOMPLETE);
        }
        Abscissa abscissa = channel.length == 2 || axis.equals("ebn0") ? Abscissa.ofChannel(kind)
                : axis.equals("esn0") ? Abscissa.ESN0 : Abscissa.SNR;
        if (abscissa == Abscissa.EBN0) {
            values.put("ebn0", x);
            values.put("esn0", Numbers.of(row, "esn0"));
            values.remove("esn0", Double.NaN);
        }
        // QPSK is two uses of the binary channel, so it has BPSK's curves and bounds.
        String modulation = row.path("modulation").asText("").strip().toLowerCase(Locale.ROOT);
        String decoder = row.path("decoder").asText("");
        return new Datum(decoder, row.path("baseline").asText(decoder),
                modulation.contains("qam") ? kind + ", " + modulation : kind, abscissa, x, values,
                Latency.histograms(row));
    }
}
