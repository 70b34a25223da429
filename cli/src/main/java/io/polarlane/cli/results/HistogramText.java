package io.polarlane.cli.results;

import io.polarlane.cli.io.Limits;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.HdrHistogram.Histogram;

/** A histogram as a value in JSON: HdrHistogram's compressed form in Base64, as an interval log has it. */
public final class HistogramText {
    /** Room for one in a file, on average over a run. A second of timing gives a few kB. */
    public static final int USUAL_BYTES = 8192;
    private static final int MAX_DIGITS = 3;
    private static final int ENVELOPE_BYTES = 8;
    private static final int PAYLOAD_LENGTH_AT = 4;
    private static final int DIGITS_AT = 12;

    private HistogramText() {}

    public static String encode(Histogram histogram) {
        ByteBuffer buffer = ByteBuffer.allocate(histogram.getNeededByteBufferCapacity());
        int length = histogram.encodeIntoCompressedByteBuffer(buffer);
        return Base64.getEncoder().encodeToString(Arrays.copyOf(buffer.array(), length));
    }

    public static Histogram decode(String text) throws DataFormatException {
        try {
            byte[] bytes = Base64.getDecoder().decode(text);
            checkHeader(bytes);
            Histogram histogram = Histogram.decodeFromCompressedByteBuffer(ByteBuffer.wrap(bytes), 0);
            if (histogram.getTotalCount() < 1) {
                throw new DataFormatException("the histogram holds no frame");
            }
            return histogram;
        } catch (RuntimeException e) {
            // The library meets damaged bytes with many kinds of exception.
            throw new DataFormatException(e.toString());
        }
    }

    /** The library allocates whatever the header claims. */
    private static void checkHeader(byte[] bytes) throws DataFormatException {
        ByteBuffer header = ByteBuffer.allocate(DIGITS_AT + Integer.BYTES);
        try (Inflater inflater = new Inflater()) {
            inflater.setInput(bytes, ENVELOPE_BYTES, bytes.length - ENVELOPE_BYTES);
            inflater.inflate(header);
        }
        if (header.getInt(DIGITS_AT) > MAX_DIGITS || header.getInt(PAYLOAD_LENGTH_AT) > Limits.HISTOGRAM_BYTES) {
            throw new DataFormatException("the histogram is larger than any that bench writes");
        }
    }
}
