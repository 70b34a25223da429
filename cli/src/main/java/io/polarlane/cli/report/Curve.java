package io.polarlane.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One decoder of one source. Its {@code look} is the same in every chart. */
record Curve(Source source, String decoder, int look, List<Datum> measurements) {
    /** No more than there are looks that differ in grey. */
    private static final int MAX_CURVES = 60;

    /** A decoder that is among the {@code earlier} curves keeps its look from there, as long as that is free. */
    static List<Curve> of(List<Source> sources, List<Curve> earlier, Consumer<String> warn) {
        List<Curve> curves = new ArrayList<>();
        int found = 0;
        for (Source source : sources) {
            Map<String, List<Datum>> byDecoder = new LinkedHashMap<>();
            source.measurements().forEach(m -> byDecoder.computeIfAbsent(m.decoder(), _ -> new ArrayList<>()).add(m));
            found += byDecoder.size();
            byDecoder.keySet().stream().limit(MAX_CURVES - curves.size()).forEach(decoder -> {
                IntStream own = earlier.stream().filter(curve -> curve.decoder().equals(decoder)).mapToInt(Curve::look);
                int look = IntStream.concat(own, IntStream.rangeClosed(earlier.size(), earlier.size() + MAX_CURVES))
                        .filter(each -> curves.stream().noneMatch(curve -> curve.look() == each))
                        .findFirst().orElseThrow();
                curves.add(new Curve(source, decoder, look, Objects.requireNonNull(byDecoder.get(decoder))));
            });
        }
        if (found > MAX_CURVES) {
            warn.accept("only the first " + MAX_CURVES + " of " + found + " curves are drawn; the tables have all");
        }
        return curves;
    }

    /** The name in a legend, which says only as much as tells it from the others. */
    String name(List<Curve> among, ReportOptions options) {
        boolean oneSource = among.stream().allMatch(other -> other.source().label().equals(source.label()));
        // Rows from Python have no file to be named after, so they are numbered only where their names clash.
        boolean unlabelled = source.label().equals(source.file())
                && among.stream().filter(other -> other.decoder().equals(decoder)).count() == 1;
        boolean oneChannel = among.stream().allMatch(other -> other.channel().equals(channel()));
        String name = options.nameOf(decoder).orElseGet(() -> DecoderNames.readable(decoder));
        return (decoder.isEmpty() ? source.label() : oneSource || unlabelled ? name : source.label() + " · " + name)
                + (oneChannel ? "" : " (" + channel() + ")");
    }

    String channel() {
        return measurements.getFirst().channel();
    }

    /** The code of all these curves, for a title; nothing if they differ. */
    static List<String> commonCode(List<Curve> curves) {
        List<String> codes = curves.stream().map(curve -> curve.source().shortCode()).distinct().toList();
        return codes.size() == 1 && !codes.getFirst().isEmpty() ? codes : List.of();
    }
}
