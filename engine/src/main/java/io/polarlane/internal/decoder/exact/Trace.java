package io.polarlane.internal.decoder.exact;

import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.MotherCode;
import java.util.Locale;
import java.util.function.Consumer;

/** Writes a decoder's steps for people. A path is shown as its carrier bits v, which for a polar code are u. */
public final class Trace {
    private final MotherCode code;
    private final Consumer<String> lines;

    public Trace(MotherCode code, Consumer<String> lines) {
        this.code = code;
        this.lines = lines;
    }

    public static String number(double value) {
        return String.format(Locale.ROOT, Math.abs(value) < 1e6 ? "%.2f" : "%.2e", value);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be the engine's only dependency.
    public void line(String format, Object... values) {
        lines.accept(String.format(Locale.ROOT, format, values));
    }

    /** One row of a list or stack. */
    public void path(String label, double metric, String remark) {
        String row = "  %-" + Math.max(code.length(), 6) + "s %9s  %s";
        lines.accept(String.format(Locale.ROOT, row, label, number(metric), remark).stripTrailing());
    }

    public String position(int position) {
        return "position " + position + (code.data().contains(position) ? " (data)" : " (frozen)");
    }

    /** The carrier bits of the path with these first packed decisions. */
    public String label(long[] decisions, int length) {
        StringBuilder label = new StringBuilder();
        long[] carrier = decisions.clone();
        code.unprecode(carrier);
        for (int position = 0; position < length; position++) {
            label.append(Bits.get(carrier, position));
        }
        return length == 0 ? "(root)" : label.toString();
    }
}
