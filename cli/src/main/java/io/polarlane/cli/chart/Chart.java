package io.polarlane.cli.chart;

import java.util.List;

/** Series of points on two axes. */
public record Chart(String title, Axis x, Axis y, List<Series> series) implements Drawing {
    /** A {@link Style#DENSE} series has a marker on every so many points. */
    public static final int POINTS_PER_MARKER = 10;

    @Override
    public Chart withTitle(String text) {
        return new Chart(text, x, y, series);
    }

    public Chart withAxes(Axis across, Axis up) {
        return new Chart(title, across, up, series);
    }

    public enum Scale {
        LINEAR,
        /** Labelled in powers of ten. */
        LOG,
        /** Logarithmic, and labelled with plain numbers. */
        PLAIN_LOG,
        /** HdrHistogram's axis: the value is 1/(1 − p), and the labels are 0%, 90%, 99% and so on. */
        PERCENTILE
    }

    /**
     * An axis, whose label should give the unit. Values that have no place on it are left out. An end that is NaN
     * follows the data.
     */
    public record Axis(String label, Scale scale, double from, double to) {
        /** No measurement lies beyond this or its inverse, and the arithmetic of ticks is safe within them. */
        private static final double LARGEST = 1e100;

        public Axis(String label, Scale scale) {
            this(label, scale, Double.NaN, Double.NaN);
        }

        public static Axis linear(String label) {
            return new Axis(label, Scale.LINEAR);
        }

        public static Axis log(String label) {
            return new Axis(label, Scale.LOG);
        }

        public boolean logarithmic() {
            return scale != Scale.LINEAR;
        }

        /** A value in the measure in which the axis is even: itself, or decades. */
        double place(double value) {
            return logarithmic() ? Math.log10(value) : value;
        }

        double valueAt(double place) {
            return logarithmic() ? Math.pow(10, place) : place;
        }

        public boolean shows(double value) {
            return Math.abs(value) < LARGEST && (!logarithmic() || value > 1 / LARGEST);
        }
    }

    public enum Style {
        LINE, MARKERS, LINE_AND_MARKERS,
        /** Large markers, for a chart that has no lines. */
        SPOTS,
        /** A line of many points, of which only a few get markers. */
        DENSE,
        /** A grey line from theory. It stretches the y axis only where nothing was measured. */
        REFERENCE;

        boolean hasLine() {
            return this != MARKERS && this != SPOTS;
        }

        boolean hasMarkers() {
            return this != LINE && this != REFERENCE;
        }
    }

    /**
     * Each {@code look} has its own colour, dashes and marker, so that it can be told apart in grey. A negative one
     * stands for the series' position in the chart.
     */
    public record Series(String name, Style style, List<Point> points, int look) {
        public Series(String name, Style style, List<Point> points) {
            this(name, style, points, -1);
        }
    }

    /**
     * A value with its error bar. A {@code y} of 0 with a {@code high} above it is a count of no errors.
     *
     * @param tag a few letters that stand beside its marker
     */
    public record Point(double x, double y, double low, double high, String tag) {
        public Point(double x, double y, double low, double high) {
            this(x, y, low, high, "");
        }

        public Point(double x, double y) {
            this(x, y, y, y);
        }

        public boolean hasNoErrors() {
            return y == 0 && high > 0;
        }
    }
}
