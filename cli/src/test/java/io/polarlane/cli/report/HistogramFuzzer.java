package io.polarlane.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.cli.fuzz.Contract;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.HdrHistogram.Histogram;

/** The histograms in {@code bench}'s JSON. The input is what they hold before compression. */
public final class HistogramFuzzer {
    private static final int COMPRESSED = 0x1c849314;

    private HistogramFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Datum row = new Datum("sc", "sc", "awgn", Abscissa.EBN0, 2, Map.of("p999_us", 1.0),
                Map.of(Latency.RAW, compressed(input)));
        Contract.check(() -> assertThat(Latency.RAW.line(row, "file")).isNotEmpty()
                .allMatch(point -> point.x() >= 1 && point.y() >= 0));
    }

    /** The text that stands for these bytes in JSON. */
    public static String compressed(byte[] input) {
        ByteBuffer packed = ByteBuffer.allocate(2 * input.length + 64).putInt(COMPRESSED).putInt(0);
        try (Deflater deflater = new Deflater()) {
            deflater.setInput(input);
            deflater.finish();
            packed.putInt(Integer.BYTES, deflater.deflate(packed));
        }
        return Base64.getEncoder().encodeToString(Arrays.copyOf(packed.array(), packed.position()));
    }

    public static List<byte[]> seeds() {
        return IntStream.of(1, 3).mapToObj(digits -> {
            Histogram histogram = new Histogram(digits);
            IntStream.of(1, 900, 901, 50_000).forEach(nanos -> histogram.recordValueWithCount(nanos, nanos));
            ByteBuffer buffer = ByteBuffer.allocate(histogram.getNeededByteBufferCapacity());
            int length = histogram.encodeIntoByteBuffer(buffer);
            return Arrays.copyOf(buffer.array(), length);
        }).toList();
    }
}
