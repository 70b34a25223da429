package io.polarlane.cli.reproduce;

import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import io.polarlane.bench.Row;
import io.polarlane.cli.results.Findings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Example 1: the stack after each step of one small decode, read from the decoder's trace. */
final class StackExample {
    private static final double EBN0 = 2.5;
    private static final double[] PAPER_RECEIVED = {-1.68, -0.74, 1.71, -2.3, 1.07, 2.03, -1.69, 0.22};
    private static final Map<String, Double> PAPER_METRICS = Map.ofEntries(
            Map.entry("0", 0.35), Map.entry("00", 1.07), Map.entry("000", 1.69), Map.entry("0001", 1.89),
            Map.entry("0000", -16.07), Map.entry("00010", 2.44), Map.entry("000100", 2.55),
            Map.entry("000101", -23.86), Map.entry("0001000", 2.63), Map.entry("0001001", -24.45),
            Map.entry("00010001", 2.63), Map.entry("00010000", -56.07));
    private static final Pattern STACK_ENTRY = Pattern.compile(" +([01]+) +(\\S+)");

    private StackExample() {}

    static Outcome run() {
        Code code = Code.pac(8, 4).polynomial("321").build();
        double variance = 1 / (2 * code.rate() * Math.pow(10, EBN0 / 10));
        float[] llrs = new float[code.length()];
        for (int i = 0; i < llrs.length; i++) {
            // The example sends 0 as −1.
            llrs[i] = (float) (-2 * PAPER_RECEIVED[i] / variance);
        }
        List<String> trace = new ArrayList<>();
        byte[] decoded = code.decoder(DecoderOptions.stack().withEbN0(EBN0).withTrace(trace::add)).decode(llrs);
        Findings results = new Findings().heading("Figure 9 and Table III: the stack after each step of Example 1")
                .heading(code + "; " + EBN0 + " dB").column("step", "step", "%d").column("path", "path", "%-s")
                .column("metric", "metric (bits)\nours", "%.2f").column("paper_metric", "paper", "%.2f");
        int step = 0;
        for (String line : trace) {
            Matcher entry = STACK_ENTRY.matcher(line);
            if (entry.matches()) {
                results.add(new Row().put("step", step).put("path", entry.group(1))
                        .put("metric", Double.valueOf(entry.group(2)))
                        .put("paper_metric", PAPER_METRICS.get(entry.group(1))));
            } else if (line.startsWith("step")) {
                step++;
            }
        }
        return new Outcome(
                results.note("Decoded data: " + Arrays.toString(decoded) + "; paper: [1, 0, 0, 1]."), Map.of());
    }
}
