package io.polarlane.cli.report;

import java.util.List;
import java.util.Map;

/**
 * One run or trace, as read from a file.
 *
 * @param label its name in legends and headings
 * @param command what made it; empty if the file does not say
 * @param facts the code, the machine and the like, by their titles
 * @param codeSpec what {@code Code.parse} reads; empty if the file does not say
 * @param n the bits sent, or 0 where the bounds do not apply or the file does not say
 * @param k the payload bits, likewise
 */
public record Source(String file, String label, Kind kind, String command, Map<String, String> facts,
        String codeSpec, int n, int k, List<Datum> measurements) {
    static final String CODE = "Code";
    static final String CPU = "CPU";
    static final String SIDE = "Side";
    static final String CAUTION = "Caution";
    /** Present where a spectrum, or the union bound from it, leaves words out. */
    static final String TRUNCATED = "Truncated";
    private static final int MAX_LENGTH = 1 << 20;

    enum Kind {
        SIMULATE("simulation"), TARGET("search for a target FER"), BENCH("benchmark"), TRACE("AFF3CT trace"),
        CURVE("table of error rates"), BOUNDS("bounds"), SPECTRUM("weight spectrum");

        final String title;

        Kind(String title) {
            this.title = title;
        }
    }

    Source withLabel(String text) {
        return new Source(file, text, kind, command, facts, codeSpec, n, k, measurements);
    }

    boolean hasSize() {
        return k > 0 && k < n && n <= MAX_LENGTH;
    }

    /** The same with Es/N0 in the place of Eb/N0. A file that has no Es/N0 is of BPSK. */
    Source overEsN0() {
        return new Source(file, label, kind, command, facts, codeSpec, n, k,
                measurements.stream().map(m -> m.abscissa() == Abscissa.EBN0 ? overEsN0(m) : m).toList());
    }

    private Datum overEsN0(Datum m) {
        double esn0 = m.values().getOrDefault("esn0", hasSize() ? m.x() + 10 * Math.log10((double) k / n) : Double.NaN);
        if (Double.isNaN(esn0)) {
            throw new IllegalArgumentException(
                    file + " has neither Es/N0 nor the code's size; give the run's JSON, or leave --x-axis out");
        }
        return new Datum(m.decoder(), m.baseline(), m.channel(), Abscissa.ESN0, esn0, m.values(),
                m.histograms());
    }

    /** Whether two sources are known to be of one code. */
    boolean sharesCodeWith(Source other) {
        boolean exact = !codeSpec.isEmpty() && !other.codeSpec.isEmpty();
        return exact ? codeSpec.equals(other.codeSpec) : (!code().isEmpty() && code().equals(other.code()));
    }

    String code() {
        return facts.getOrDefault(CODE, "");
    }

    /** The code's family and size, such as {@code Polar(1024,512)}. */
    String shortCode() {
        return kind == Kind.CURVE ? code() : shorten(code());
    }

    static String shorten(String code) {
        return code.substring(0, code.indexOf(')') + 1);
    }
}
