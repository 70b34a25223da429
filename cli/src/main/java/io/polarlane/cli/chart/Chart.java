package io.polarlane.cli.chart;

import java.util.List;

/** What a chart shows. Text is drawn as it is given. */
public record Chart(String title, Axis x, Axis y, List<Series> series) {
    /** An axis, whose label should give the unit. A logarithmic one leaves out values of 0 and below. */
    public record Axis(String label, boolean logarithmic) {
        public static Axis linear(String label) {
            return new Axis(label, false);
        }

        public static Axis log(String label) {
            return new Axis(label, true);
        }

        boolean shows(double value) {
            return Double.isFinite(value) && (!logarithmic || value > 0);
        }
    }

    public enum Style { LINE, MARKERS, LINE_AND_MARKERS }

    /** Each series gets its own colour, dashes and marker, so that it can be told apart in grey. */
    public record Series(String name, Style style, List<Point> points) {}

    /** A value with its error bar. A {@code y} of 0 with a {@code high} above it is drawn as that upper bound. */
    public record Point(double x, double y, double low, double high) {
        public Point(double x, double y) {
            this(x, y, y, y);
        }

        boolean isUpperBound() {
            return y == 0 && high > 0;
        }
    }
}
