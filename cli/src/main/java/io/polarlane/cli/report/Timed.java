package io.polarlane.cli.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A decoder that {@code bench} timed at one point, in calls of one size.
 *
 * @param look its curve's, unless that has another size of call at this point
 */
record Timed(Curve curve, Datum row, int look) {
    static final String SECTION = "Speed";

    static List<Timed> of(List<Curve> curves) {
        List<Timed> all = new ArrayList<>();
        int spare = curves.stream().mapToInt(Curve::look).max().orElse(0);
        for (Curve curve : curves) {
            Map<Double, Integer> looks = new HashMap<>();
            Set<List<Object>> seen = new HashSet<>();
            for (Datum row : curve.measurements()) {
                if (!looks.containsKey(row.get("batch"))) {
                    looks.put(row.get("batch"), looks.isEmpty() ? curve.look() : ++spare);
                }
                if (seen.add(List.of(row.point(), row.get("batch")))) {
                    all.add(new Timed(curve, row, Objects.requireNonNull(looks.get(row.get("batch")))));
                }
            }
        }
        return all;
    }

    static List<Curve> curves(List<Timed> all) {
        Set<Integer> seen = new HashSet<>();
        return all.stream().map(Timed::curve).filter(curve -> seen.add(curve.look())).toList();
    }

    /** The code that all of them have, if any, and then these words. */
    static String title(List<Timed> all, String words) {
        return Stream.concat(Curve.commonCode(curves(all)).stream(), Stream.of(words)).filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
    }

    static String inBatches(String name, double frames) {
        return frames > 1 ? name + ", batches of " + Math.round(frames) : name;
    }

    String name(List<Curve> among, ReportOptions options) {
        return inBatches(curve.name(among, options), row.get("batch"));
    }

    /** The name that it shares with the decoders that differ from it only in their list size. */
    String family(List<Curve> among, ReportOptions options) {
        String name = name(among, options);
        return options.nameOf(row.decoder()).isPresent() ? name : name.replaceFirst(", L = \\d+", "");
    }

    /** 0 if its spec names none. */
    int listSize() {
        return DecoderNames.listSize(row.decoder());
    }
}
