package io.polarlane.cli.report;

import java.util.List;
import java.util.Map;

/**
 * One run or trace, as read from a file.
 *
 * @param label its name in legends and headings
 * @param command what made it; empty if the file does not say
 * @param facts the code, the machine and the like, by their titles
 * @param n the bits sent, or 0 where the normal approximation does not apply or the file does not say
 * @param k the payload bits, likewise
 */
public record Source(String file, String label, Kind kind, String command, Map<String, String> facts, int n, int k,
        List<Measurement> measurements) {
    static final String CODE = "Code";
    static final String CPU = "CPU";
    static final String CAUTION = "Caution";

    enum Kind { SIMULATE, BENCH, TRACE }

    Source withLabel(String text) {
        return new Source(file, text, kind, command, facts, n, k, measurements);
    }

    /** The code's family and size, such as {@code Polar(1024,512)}. */
    String shortCode() {
        String code = facts.getOrDefault(CODE, "");
        return code.substring(0, code.indexOf(')') + 1);
    }
}
