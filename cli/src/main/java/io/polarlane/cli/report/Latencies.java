package io.polarlane.cli.report;

import io.polarlane.cli.chart.Chart;
import io.polarlane.cli.chart.Chart.Point;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.HdrHistogram.Histogram;

/** A row's latencies in microseconds, over 1/(1 − percentile). */
final class Latencies {
    private static final int MAX_DIGITS = 3;
    private static final int MAX_PAYLOAD_BYTES = 1 << 20;
    private static final int ENVELOPE_BYTES = 8;
    private static final int PAYLOAD_LENGTH_AT = 4;
    private static final int DIGITS_AT = 12;

    private Latencies() {}

    static List<Point> percentiles(Measurement row, String file) {
        if (row.histogram().isEmpty()) {
            return List.of(new Point(2, row.get("p50_us")), new Point(100, row.get("p99_us")),
                    new Point(1000, row.get("p999_us")));
        }
        try {
            return sample(decode(row.histogram()));
        } catch (DataFormatException | RuntimeException e) {
            // The library meets damaged bytes with many kinds of exception.
            throw new IllegalArgumentException("cannot read " + file + ": the histogram at " + row.point()
                    + " is damaged; copy the file again", e);
        }
    }

    /** A marker falls on each decade. */
    private static List<Point> sample(Histogram nanos) {
        List<Point> points = new ArrayList<>();
        double count = (double) nanos.getTotalCount();
        double rarity = 1;
        while (rarity < count) {
            points.add(new Point(rarity, nanos.getValueAtPercentile(100 - 100 / rarity) / 1e3));
            rarity = Math.pow(10, (double) points.size() / Chart.POINTS_PER_MARKER);
        }
        points.add(new Point(count, nanos.getMaxValue() / 1e3));
        return points;
    }

    /** The library allocates whatever the header claims, so the header is checked first. */
    private static Histogram decode(String base64) throws DataFormatException {
        byte[] bytes = Base64.getDecoder().decode(base64);
        ByteBuffer header = ByteBuffer.allocate(DIGITS_AT + Integer.BYTES);
        try (Inflater inflater = new Inflater()) {
            inflater.setInput(bytes, ENVELOPE_BYTES, bytes.length - ENVELOPE_BYTES);
            inflater.inflate(header);
        }
        if (header.getInt(DIGITS_AT) > MAX_DIGITS || header.getInt(PAYLOAD_LENGTH_AT) > MAX_PAYLOAD_BYTES) {
            throw new DataFormatException("the histogram is larger than any that bench writes");
        }
        return Histogram.decodeFromCompressedByteBuffer(ByteBuffer.wrap(bytes), 0);
    }
}
