package io.polarlane.cli.chart;

import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Scale;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** Gives an axis its range and its ticks. */
final class Axes {
    private static final int MAX_LABELLED_DECADES = 12;
    /** Up to this many decades, plain numbers also label 2 and 5. */
    private static final int FEW_DECADES = 3;
    /** The share of an axis that is kept free, so that no marker or arrow is cut by the frame. */
    private static final double SLACK = 0.045;

    private Axes() {}

    static ValueAxis of(Axis description, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(description::shows).map(description::place).summaryStatistics();
        double min = range.getCount() == 0 ? 1 : range.getMin();
        double max = range.getCount() == 0 ? 1 : range.getMax();
        ValueAxis axis = switch (description.scale()) {
            case LINEAR -> linear(min, max);
            case LOG -> powersOfTen(Math.log10(min), Math.log10(max));
            case PLAIN_LOG -> new Labelled(Scale.PLAIN_LOG, Math.log10(min) - 0.15, Math.log10(max) + 0.15);
            case LOG_FROM_ZERO, PERCENTILE -> new Labelled(description.scale(), 0, Math.max(1, Math.log10(max)));
        };
        axis.setLabel(description.label());
        axis.setLabelFont(Lettering.TEXT.deriveFont(14f));
        axis.setTickLabelFont(Lettering.TEXT);
        axis.setAxisLineVisible(false);
        return axis;
    }

    private static NumberAxis linear(double min, double max) {
        NumberAxis axis = new NumberAxis();
        boolean spread = max - min > 1e-9 * Math.max(1, Math.abs(max));
        double margin = spread ? SLACK * (max - min) : max == 0 ? 1 : Math.max(1e-6, Math.abs(max) / 4);
        axis.setRange(min - margin, max + margin);
        axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
        axis.setTickLabelInsets(new RectangleInsets(5, 8, 5, 8));
        return axis;
    }

    private static LogAxis powersOfTen(double min, double max) {
        double high = Math.ceil(max);
        double low = Math.min(high - 1, Math.floor(min));
        double slack = SLACK * (high - low);
        LogAxis axis = new LogAxis();
        axis.setSmallestValue(Double.MIN_NORMAL);
        // The 0.01 keeps rounding from dropping the ticks at either end.
        axis.setRange(Math.pow(10, Math.min(low - 0.01, min - 1.6 * slack)),
                Math.pow(10, Math.max(high + 0.01, max + slack / 2)));
        double step = Math.ceil((high - low) / MAX_LABELLED_DECADES);
        axis.setTickUnit(new NumberTickUnit(step, NumberFormat.getInstance(Locale.ROOT), step == 1 ? 9 : 0));
        return axis;
    }

    /** A logarithmic axis whose labels are not powers of ten. */
    private static final class Labelled extends LogAxis {
        private static final long serialVersionUID = 1;
        private final Scale scale;

        Labelled(Scale scale, double low, double high) {
            this.scale = scale;
            double slack = SLACK * (high - low);
            setSmallestValue(Double.MIN_NORMAL);
            setRange(Math.pow(10, low - slack), Math.pow(10, high + slack));
        }

        @Override
        public List<NumberTick> refreshTicks(
                Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            boolean across = RectangleEdge.isTopOrBottom(edge);
            TextAnchor anchor = across ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
            double decades = Math.log10(getUpperBound() / getLowerBound());
            int last = (int) Math.floor(Math.log10(getUpperBound()));
            double labelRoom = across ? Lettering.width(label(1, last), Lettering.TEXT) + 2 : 20;
            int step = (int) Math.ceil(labelRoom * decades / Math.max(1, across ? area.getWidth() : area.getHeight()));
            List<NumberTick> ticks = new ArrayList<>();
            int shift = scale == Scale.LOG_FROM_ZERO ? 1 : 0;
            if (shift == 1) {
                ticks.add(new NumberTick(TickType.MAJOR, 1, "0", anchor, anchor, 0));
            }
            for (int power = scale == Scale.PLAIN_LOG ? last - (int) decades - 1 : 0; power <= last; power++) {
                for (int digit = 1; digit < (scale == Scale.PERCENTILE ? 2 : 10); digit++) {
                    double place = digit * Math.pow(10, power) + shift;
                    boolean major = digit == 1 ? power % step == 0
                            : (digit == 2 || digit == 5) && decades <= (across ? 2 : FEW_DECADES);
                    if (getRange().contains(place)) {
                        ticks.add(new NumberTick(major ? TickType.MAJOR : TickType.MINOR, place,
                                major ? label(digit, power) : "", anchor, anchor, 0));
                    }
                }
            }
            return ticks;
        }

        private String label(int digit, int power) {
            if (scale == Scale.PERCENTILE) {
                return BigDecimal.valueOf(100).subtract(BigDecimal.ONE.scaleByPowerOfTen(2 - power))
                        .stripTrailingZeros().toPlainString() + "%";
            }
            return Math.abs(power) > 6 ? digit + "e" + power
                    : BigDecimal.valueOf(digit).scaleByPowerOfTen(power).toPlainString();
        }
    }
}
