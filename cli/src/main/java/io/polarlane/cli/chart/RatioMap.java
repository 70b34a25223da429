package io.polarlane.cli.chart;

import java.awt.Color;
import java.util.List;
import java.util.Locale;
import java.util.function.IntBinaryOperator;

/** A grid of ratios, coloured on a logarithmic scale that is centred on 1. Its first row is the lowest. */
public record RatioMap(String title, Side x, Side y, List<Cell> cells) implements Drawing {
    /** From ColorBrewer's red-to-blue scheme, which colour-blind readers can follow. */
    static final Color BELOW = new Color(0xB2182B);
    static final Color ONE = new Color(0xF7F7F7);
    static final Color ABOVE = new Color(0x2166AC);
    /** The share of the scale from which a cell is too dark for black text. */
    private static final double DARK = 0.7;
    private static final int MAX_DOUBLINGS = 20;

    /** What the columns or the rows stand for, and the name of each. */
    public record Side(String label, List<String> names) {}

    /** A ratio above 0. One that is not {@code clear} cannot be told from 1. */
    public record Cell(int column, int row, double ratio, boolean clear) {
        String text() {
            return String.format(Locale.ROOT, ratio < 9.995 ? "%.2f" : ratio < 99.95 ? "%.1f" : "%.0f", ratio)
                    + (clear ? "×" : "?");
        }
    }

    /** The colours, which reach as many doublings below 1 as above. A place on them runs from −1 to 1. */
    record Scale(int doublings) {
        double place(double ratio) {
            return Math.clamp(Math.log(ratio) / Math.log(2) / doublings, -1, 1);
        }

        List<Double> ticks() {
            return doublings == 1 ? List.of(-1.0, 0.0, 1.0) : List.of(-1.0, -0.5, 0.0, 0.5, 1.0);
        }

        String label(double place) {
            return (place < 0 ? "1/" : "") + (1 << Math.round(Math.abs(place) * doublings)) + "×";
        }

        static Color colour(double place) {
            Color end = place < 0 ? BELOW : ABOVE;
            IntBinaryOperator mix = (from, to) -> (int) Math.round(from + (to - from) * Math.abs(place));
            return new Color(mix.applyAsInt(ONE.getRed(), end.getRed()), mix.applyAsInt(ONE.getGreen(), end.getGreen()),
                    mix.applyAsInt(ONE.getBlue(), end.getBlue()));
        }

        static Color ink(double place) {
            return Math.abs(place) > DARK ? Color.WHITE : Color.BLACK;
        }
    }

    @Override
    public RatioMap withTitle(String text) {
        return new RatioMap(text, x, y, cells);
    }

    /** The shortest that holds every cell, and has a power of two at each tick. */
    Scale scale() {
        double most =
                cells.stream().mapToDouble(cell -> Math.abs(Math.log(cell.ratio()) / Math.log(2))).max().orElse(0);
        return new Scale(most <= 1 ? 1 : (int) Math.min(MAX_DOUBLINGS, 2 * Math.ceil(most / 2)));
    }
}
