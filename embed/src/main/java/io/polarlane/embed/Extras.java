package io.polarlane.embed;

import io.polarlane.Code;
import io.polarlane.Results;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The arrays for what a call wants besides payloads and statuses. An address of 0 leaves one out. */
public final class Extras {
    static final Extras NONE = new Extras(0, 0, 0, 0, 0, 0);

    private final long metrics;
    private final long confidences;
    private final long softLlrs;
    private final long counts;
    private final long identities;
    private final String[] fields;
    private final List<Results.Output> outputs = new ArrayList<>();

    /**
     * Takes arrays of float64, float64, float32, int64 (a column for each counter) and int32.
     *
     * @param framesWithFields all the frames of the call, or 0
     */
    public Extras(long metrics, long confidences, long softLlrs, long counts, long identities, int framesWithFields) {
        this.metrics = metrics;
        this.confidences = confidences;
        this.softLlrs = softLlrs;
        this.counts = counts;
        this.identities = identities;
        fields = new String[framesWithFields];
        if (metrics != 0) {
            outputs.add(Results.Output.METRICS);
        }
        if (confidences != 0) {
            outputs.add(Results.Output.CONFIDENCE);
        }
        if (softLlrs != 0) {
            outputs.add(Results.Output.SOFT);
        }
    }

    /** Every frame's {@link Code#fields}, as a JSON list. */
    public String fields() {
        return "[" + String.join(",", fields) + "]";
    }

    List<Results.Output> outputs() {
        return outputs;
    }

    /** Copies a batch's results to the rows from {@code first} on. */
    void write(Code code, List<String> counters, Results results, long first) {
        if (softLlrs != 0) {
            Memory.write(results.softLlrs(), results.frames() * code.length(), softLlrs, first * code.length());
        }
        for (int i = 0; i < results.frames(); i++) {
            long row = first + i;
            if (metrics != 0) {
                cell(metrics, row, Double.BYTES).set(ValueLayout.JAVA_DOUBLE, 0, results.metric(i));
            }
            if (confidences != 0) {
                cell(confidences, row, Double.BYTES).set(ValueLayout.JAVA_DOUBLE, 0, results.confidence(i));
            }
            if (identities != 0) {
                cell(identities, row, Integer.BYTES).set(ValueLayout.JAVA_INT, 0, results.identity(i));
            }
            for (int column = 0; counts != 0 && column < counters.size(); column++) {
                cell(counts, row * counters.size() + column, Long.BYTES)
                        .set(ValueLayout.JAVA_LONG, 0, results.count(counters.get(column), i));
            }
            if (fields.length > 0) {
                // The names are plain words, and the values integers and booleans, so nothing needs escaping.
                fields[(int) row] = code.fields(results, i).entrySet().stream()
                        .map(field -> '"' + field.getKey() + "\":" + field.getValue())
                        .collect(Collectors.joining(",", "{", "}"));
            }
        }
    }

    private static MemorySegment cell(long array, long index, int bytes) {
        return Memory.at(array + index * bytes, bytes);
    }
}
